// In a package, this takes the place of Graphviz's own gvContext. The plug-ins are then those that the
// program is linked with, and the only font is the one beside them, so nothing is looked for on the system.
#include <dlfcn.h>
#include <fontconfig/fontconfig.h>
#include <gvc.h>

#include <array>
#include <filesystem>

// NOLINTBEGIN(readability-identifier-naming): Graphviz's names.
extern "C" gvplugin_library_t gvplugin_core_LTX_library;
extern "C" gvplugin_library_t gvplugin_dot_layout_LTX_library;
extern "C" gvplugin_library_t gvplugin_pango_LTX_library;

extern "C" GVC_t* gvContext() {
  if (Dl_info library{}; ::dladdr(reinterpret_cast<void*>(&gvContextPlugins), &library) != 0) {
    const std::filesystem::path font =
        std::filesystem::path(library.dli_fname).replace_filename("DejaVuSans.ttf");
    FcConfig* const fonts = FcConfigCreate();
    FcConfigAppFontAddFile(fonts, reinterpret_cast<const FcChar8*>(font.c_str()));
    FcConfigSetCurrent(fonts);
  }
  static const std::array<lt_symlist_t, 4> plugins = {
      {{"gvplugin_core_LTX_library", &gvplugin_core_LTX_library},
       {"gvplugin_dot_layout_LTX_library", &gvplugin_dot_layout_LTX_library},
       {"gvplugin_pango_LTX_library", &gvplugin_pango_LTX_library},
       {nullptr, nullptr}}};
  return gvContextPlugins(plugins.data(), 0);
}
// NOLINTEND(readability-identifier-naming)
