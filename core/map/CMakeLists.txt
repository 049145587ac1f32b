cenote_library(map
  SOURCES beam_insertion.cpp census.cpp compaction.cpp evidence_grid.cpp grid_writer.cpp kernels.cpp node_pool.cpp
          ray_casting.cpp wall_moments.cpp
  PUBLIC cenote_geometry
  PRIVATE hwy::hwy)
