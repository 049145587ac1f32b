find_package(Ceres 2.1 REQUIRED)

cenote_library(navigation
  SOURCES estimator.cpp method_picker.cpp navigator.cpp navigator_requests.cpp navigator_snapshot.cpp reckoner.cpp
          slam.cpp slam_recovery.cpp snapshot.cpp
          beacons/beacon_filter.cpp beacons/beacon_mapper.cpp beacons/caller.cpp beacons/crossing.cpp
          beacons/range_adjustment.cpp
          chart/cartographer.cpp chart/drawing.cpp chart/map_drift.cpp chart/search.cpp chart/verdict.cpp
          features/association.cpp features/atlas.cpp features/decoupled_atlas.cpp features/feature_map.cpp
          features/feature_mapper.cpp features/feature_tracker.cpp features/joining.cpp features/joint_compatibility.cpp
          features/local_atlas.cpp features/map_matching.cpp features/sonar_model.cpp features/submap.cpp
          filter/cell_weighting.cpp filter/cluster.cpp filter/family.cpp filter/particle_budget.cpp
          filter/particle_filter.cpp filter/plane_weighting.cpp filter/resampling.cpp filter/scan_weighting.cpp
          filter/wall_fit.cpp
          health/beam_watch.cpp health/position_watch.cpp health/sensor_watch.cpp
          landmarks/compact_echoes.cpp landmarks/joint_gaussian.cpp landmarks/landmark_navigator.cpp
          landmarks/lookout.cpp landmarks/sighting.cpp landmarks/smoother.cpp landmarks/trajectories.cpp
          motion/attitude_tracker.cpp motion/fix_gate.cpp motion/inertial_drift.cpp motion/motion_tracker.cpp
          motion/state.cpp motion/velocity_tracker.cpp
          scan/attitude_trail.cpp scan/scan_window.cpp scan/sweeper.cpp
          sonar/clearance.cpp sonar/echo_finding.cpp sonar/echo_picking.cpp sonar/ping_builder.cpp
          sonar/range_noise.cpp sonar/reverberation.cpp sonar/wall_plane.cpp
  PUBLIC cenote_dive cenote_map
  PRIVATE Ceres::ceres TBB::tbb fmt::fmt
  PRECOMPILE <Eigen/Geometry> <fmt/format.h> <chrono> <functional> <map> <memory> <set> <variant>)
