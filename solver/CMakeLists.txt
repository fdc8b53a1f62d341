kleenecheck_layer(solver BY_FOLDER)
target_link_libraries(kleenecheck_solver
  PUBLIC kleenecheck::properties
  PRIVATE absl::inlined_vector Boost::headers fmt::fmt nlohmann_json::nlohmann_json PkgConfig::z3 Threads::Threads)
