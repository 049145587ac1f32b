# Fails if a file includes something from a layer that it must not know. Each rule is a folder and a pattern for the
# includes that it may not have.
set(above_core "Q[A-Zt]|vtk|render/|widgets/|app/")
set(qt_gui "QtWidgets|QtGui|QWidget|QApplication|QPainter")
set(rules
  "core/foundation=${above_core}|core/(geometry|dive|map|navigation|simulation|formats)"
  "core/geometry=${above_core}|core/(dive|map|navigation|simulation|formats)"
  "core/dive=${above_core}|core/(map|navigation|simulation|formats)"
  "core/acoustics=${above_core}|core/(map|navigation|simulation|formats)"
  "core/map=${above_core}|core/(dive|navigation|simulation|formats)"
  "core/navigation=${above_core}|core/(control|simulation|formats|dive/source)"
  "core/survey=${above_core}|core/(dive|navigation|control|simulation|formats)"
  "core/refine=${above_core}|core/(control|simulation|formats|dive/source)"
  "core/control=${above_core}|core/(simulation|formats)"
  "core/devices=${above_core}|core/(map|navigation|control|simulation|formats)"
  "core/engine=${above_core}|core/simulation"
  "core/engine/include=core/|Eigen"
  "core/simulation=${above_core}"
  "core/formats=${above_core}|core/simulation"
  "render=${qt_gui}|widgets/|app/"
  "widgets=app/|core/formats"
  "app/session=${qt_gui}|vtk|render/|widgets/|app/(cli|console)"
  "app/cli=${qt_gui}|vtk|render/|widgets/|app/console")

foreach(rule IN LISTS rules)
  string(REGEX MATCH "^([^=]+)=(.+)$" parts "${rule}")
  set(forbidden "${CMAKE_MATCH_2}")
  file(GLOB_RECURSE files "${ROOT}/${CMAKE_MATCH_1}/*.h" "${ROOT}/${CMAKE_MATCH_1}/*.cpp")
  foreach(file IN LISTS files)
    file(STRINGS "${file}" wrong REGEX "^#include [<\"](${forbidden})")
    if(wrong)
      message(SEND_ERROR "${file} crosses a layer: ${wrong}")
    endif()
  endforeach()
endforeach()
