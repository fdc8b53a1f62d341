// nlohmann/json keeps no positions in what it parses, and lets a repeated key replace the first. A pass
// over its SAX events makes up for both.
#include <iterator>
#include <set>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/json/json.hpp>

namespace kleenecheck::detail {
namespace {

/// Feeds the parser, and lets others see how far it has read.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** progress;

  reference operator*() const { return *at; }
  Cursor& operator++() {
    *progress = ++at;
    return *this;
  }
  bool operator==(const Cursor& other) const { return at == other.at; }
};

/// Goes through a document, and throws InputError at the first flaw or at the value that `error` is about.
class Proofreader final : public nlohmann::json::json_sax_t {
 public:
  Proofreader(std::string_view text, const std::string& file, const FieldError* error)
      : text_(text), file_(file), error_(error), progress_(text.data()) {}

  void run() {
    nlohmann::json::sax_parse(Cursor{text_.data(), &progress_},
                              Cursor{text_.data() + text_.size(), &progress_}, this,
                              nlohmann::json::input_format_t::json, true, true);
  }

  bool null() override { return value(); }
  bool boolean(bool /*value*/) override { return value(); }
  bool number_integer(number_integer_t /*value*/) override { return value(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return value(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return value(); }
  bool string(string_t& /*value*/) override { return value(); }
  bool binary(binary_t& /*value*/) override { return value(); }
  bool start_object(std::size_t /*size*/) override { return open(false); }
  bool start_array(std::size_t /*size*/) override { return open(true); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& key) override {
    if (!open_.back().keys.insert(key).second) {
      stop("the field " + quote(key, 40) + " is given twice");
    }
    path_.resize(open_.back().path_length);
    path_ += (path_.empty() ? "" : ".") + printable(key);
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // The library's message reads "[id] parse error at line 1, column 2: syntax error while … - cause".
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash == std::string_view::npos ? cause.find("] ") + 2 : dash + 3);
    stop("not valid JSON: " + printable(cause.substr(0, 160)));
  }

 private:
  struct Container {
    bool is_array;
    std::size_t path_length;
    std::size_t count = 0;
    std::set<std::string> keys{};
  };

  bool value() {
    if (error_ == nullptr) {
      return true;
    }
    if (!open_.empty() && open_.back().is_array) {
      path_.resize(open_.back().path_length);
      path_ += "[" + std::to_string(open_.back().count++) + "]";
    }
    if (path_ == error_->path) {
      stop(error_->what());
    }
    return true;
  }

  bool open(bool is_array) {
    constexpr std::size_t deepest = 200;
    value();
    if (open_.size() == deepest) {
      stop("arrays and objects are nested more than " + std::to_string(deepest) + " deep");
    }
    open_.push_back({is_array, path_.size()});
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  [[noreturn]] void stop(const std::string& cause) const {
    // The parser reads one character past a number, and to the very end if something is missing there.
    const std::string_view read(text_.data(), static_cast<std::size_t>(progress_ - text_.data()));
    throw InputError(file_, line_at(read, read.find_last_not_of(" \t\r\n") + 1), cause);
  }

  std::string_view text_;
  const std::string& file_;
  const FieldError* error_;
  const char* progress_;
  std::vector<Container> open_;
  std::string path_;
};

}  // namespace

void read_document(std::string_view text, const std::string& file,
                   const std::function<void(const Field&)>& read) {
  if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) {
    throw InputError(file, 1, "the file is empty");
  }
  Proofreader(text, file, nullptr).run();
  const nlohmann::json root = nlohmann::json::parse(text, nullptr, true, true);
  try {
    read(Field(root));
  } catch (const FieldError& error) {
    Proofreader(text, file, &error).run();
    throw InputError(file, error.what());
  }
}

}  // namespace kleenecheck::detail
