kleenecheck_layer(generators)
target_link_libraries(kleenecheck_generators
  PUBLIC kleenecheck::model rapidcheck
  PRIVATE absl::inlined_vector)
