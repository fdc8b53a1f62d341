import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The subject's side of the protocol, for libraries in Java whose symbols are characters. An adapter says how
 * an automaton of type A gets into its library and out again, and which call each operation is.
 */
abstract class Protocol<A> {
  /** An edge on each character from first to last. */
  record Edge(int source, int first, int last, int target) {}

  record Graph(int states, List<Integer> initial, List<Integer> accepting, List<Edge> edges) {}

  /** Thrown for a request that the library cannot represent, or that is beyond its documented limits. */
  static final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsupported(String why) {
      super(why);
    }
  }

  static final int EPSILON = -1;

  private final Class<A> type;
  private final int max;
  private final Map<String, Function<Step, Object>> operations = new HashMap<>();
  private final Map<String, Map<String, Object>> listed = new TreeMap<>();
  private final Map<String, Map<String, Object>> methods = new TreeMap<>();

  /** A step, with the library's own objects for its operands and characters for its symbols. */
  final class Step {
    private final JsonObject fields;
    private final List<Object> values;

    private Step(JsonObject fields, List<Object> values) {
      this.fields = fields;
      this.values = values;
    }

    private A operand(int position) {
      return type.cast(values.get(fields.getAsJsonArray("args").get(position).getAsInt()));
    }

    A a() {
      return operand(0);
    }

    A b() {
      return operand(1);
    }

    List<A> all() {
      return IntStream.range(0, fields.getAsJsonArray("args").size()).mapToObj(this::operand).toList();
    }

    char symbol(String field) {
      return fields.get(field).getAsString().charAt(0);
    }

    String word(String field) {
      return text(fields.get(field));
    }

    int number(String field) {
      return fields.get(field).getAsInt();
    }

    String word() {
      return text(fields.get("word"));
    }

    String alphabet() {
      return text(fields.get("alphabet"));
    }

    List<String> words() {
      return fields.getAsJsonArray("words").asList().stream().map(Protocol.this::text).toList();
    }

    String regex() {
      return fields.get("regex").getAsString();
    }
  }

  /** The library's characters are those up to max. */
  Protocol(Class<A> type, int max) {
    this.type = type;
    this.max = max;
  }

  abstract A importAutomaton(Graph input);

  abstract Graph exportAutomaton(A automaton);

  /** Whether the library throws this on reaching one of its documented limits. */
  boolean isLimit(Throwable thrown) {
    return false;
  }

  /**
   * The operation gives an automaton, a Boolean, or the fields of another value. One of several methods is
   * named as in minimize/hopcroft.
   */
  final void offer(String name, Function<Step, Object> operation, String... needs) {
    offer(name, operation, Map.of("needs", needs));
  }

  private void offer(String name, Function<Step, Object> operation, Map<String, Object> fields) {
    operations.put(name, operation);
    String[] parts = name.split("/");
    if (parts.length == 1) {
      listed.put(name, fields);
    } else {
      methods.computeIfAbsent(parts[0], op -> new TreeMap<>()).put(parts[1], fields);
      listed.put(parts[0], Map.of("methods", methods.get(parts[0])));
    }
  }

  /** For a function of a list of operands. */
  final void offerOnMany(String name, Function<List<A>, Object> operation) {
    offer(name, step -> operation.apply(step.all()), Map.of("operands", List.of(1, 5)));
  }

  /** The value of shortest_word, where null is no word. */
  final Object wordValue(String text) {
    List<Object> word = text == null ? null : text.chars().mapToObj(Protocol::symbol).toList();
    return Collections.singletonMap("word", word);
  }

  /** A surrogate is its number. */
  private static Object symbol(int unit) {
    return Character.isSurrogate((char) unit) ? (Object) unit : Character.toString(unit);
  }

  private String text(JsonElement word) {
    StringBuilder text = new StringBuilder();
    for (JsonElement symbol : word.getAsJsonArray()) {
      boolean isSurrogate = symbol.getAsJsonPrimitive().isNumber();
      if (isSurrogate && max > Character.MAX_VALUE) {
        throw new Unsupported("in a string, two surrogates would be one character");
      }
      text.append(isSurrogate ? Character.toString(symbol.getAsInt()) : symbol.getAsString());
    }
    return text.toString();
  }

  private static List<Integer> numbers(JsonArray array) {
    return array.asList().stream().map(JsonElement::getAsInt).toList();
  }

  private Graph read(JsonObject input) {
    List<Edge> edges = new ArrayList<>();
    for (JsonElement element : input.getAsJsonArray("transitions")) {
      JsonArray edge = element.getAsJsonArray();
      List<Integer> range =
          edge.get(1).isJsonNull() ? List.of(EPSILON, EPSILON) : numbers(edge.get(1).getAsJsonArray());
      edges.add(new Edge(edge.get(0).getAsInt(), range.get(0), range.get(1), edge.get(2).getAsInt()));
    }
    return new Graph(input.get("states").getAsInt(), numbers(input.getAsJsonArray("initial")),
        numbers(input.getAsJsonArray("final")), edges);
  }

  private Object written(Object value) {
    if (!type.isInstance(value)) {
      return value instanceof Boolean ? Map.of("answer", value) : value;
    }
    Graph graph = exportAutomaton(type.cast(value));
    List<List<Object>> edges = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      edges.add(List.of(edge.source(), List.of(edge.first(), edge.last()), edge.target()));
    }
    return Map.of("states", graph.states(), "initial", graph.initial(), "final", graph.accepting(),
        "transitions", edges);
  }

  private Object run(JsonObject request) {
    List<Object> values = new ArrayList<>();
    request.getAsJsonArray("inputs").forEach(
        input -> values.add(importAutomaton(read(input.getAsJsonObject()))));
    for (JsonElement element : request.getAsJsonArray("steps")) {
      JsonObject step = element.getAsJsonObject();
      String method = step.has("method") ? "/" + step.get("method").getAsString() : "";
      values.add(operations.get(step.get("op").getAsString() + method).apply(new Step(step, values)));
    }
    values.replaceAll(this::written);
    return Map.of("id", request.get("id"), "values", values);
  }

  /** Answers each line of standard input with one line. */
  final void serve(String name, String... needs) throws IOException {
    Object greeting =
        Map.of("protocol", 1, "name", name, "labels", "ranges", "max", max, "needs", needs, "ops", listed);
    Gson gson = new GsonBuilder().serializeNulls().create();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Object reply;
      try {
        JsonObject request = JsonParser.parseString(line).getAsJsonObject();
        reply = request.has("protocol") ? greeting : run(request);
      } catch (RuntimeException | StackOverflowError thrown) {
        if (thrown instanceof Unsupported || isLimit(thrown)) {
          reply = Map.of("unsupported", thrown.getMessage());
        } else {
          thrown.printStackTrace();
          reply = Map.of("error", thrown.toString());
        }
      }
      out.println(gson.toJson(reply));
    }
  }
}
