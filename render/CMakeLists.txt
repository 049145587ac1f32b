find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel RenderingCore RenderingOpenGL2)

cenote_library(render
  SOURCES camera.cpp colour_scale.cpp detail.cpp extent.cpp look.cpp picking.cpp render_thread.cpp sketch.cpp
          viewpoint.cpp wall_face.cpp
          layers/beams.cpp layers/grid.cpp layers/landmarks.cpp layers/layers.cpp layers/mountings.cpp
          layers/particles.cpp layers/tracks.cpp layers/vehicle.cpp
          meshing/cell_meshing.cpp meshing/map_mesh.cpp meshing/mesh.cpp meshing/neighbourhood.cpp
          meshing/surface_meshing.cpp
          scene/map_drawing.cpp scene/map_shader.cpp scene/poly_data.cpp scene/scene.cpp scene/sketch_drawing.cpp
  PUBLIC Qt6::Gui cenote_dive cenote_map
  PRIVATE TBB::tbb ${VTK_LIBRARIES}
  PRECOMPILE <QImage> <QObject> <Eigen/Geometry> <chrono> <functional> <map> <memory>)
set_target_properties(cenote_render PROPERTIES AUTOMOC ON)
# Qt defines `emit`, which TBB uses as a name.
set_source_files_properties(meshing/map_mesh.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
vtk_module_autoinit(TARGETS cenote_render MODULES ${VTK_LIBRARIES})
