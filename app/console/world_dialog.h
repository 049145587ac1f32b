#pragma once

#include <QWidget>
#include <functional>

#include "core/simulation/mesh_world.h"
#include "widgets/controls/units.h"

namespace cenote::console {

using WorldChosen = std::function<void(const QString& scenario, const simulation::MeshPlacement& world)>;

/// Asks for a mesh file, then for how it is placed and whose vehicle dives in it.
void askForWorld(QWidget& window, widgets::Units units, const WorldChosen& chosen);

} // namespace cenote::console
