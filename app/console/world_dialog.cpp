#include "app/console/world_dialog.h"

#include <QComboBox>
#include <QCoreApplication>
#include <QFileInfo>

#include "app/console/dialogs.h"
#include "app/session/opening.h"
#include "widgets/controls/parameter_form.h"

namespace cenote::console {
namespace {

using simulation::MeshPlacement;

std::span<const dive::Parameter<MeshPlacement>> placementParameters() {
    const auto offset = [](int axis) { return [axis](auto& world) -> auto& { return world.offset.data()[axis]; }; };
    // clang-format off
    static const std::vector<dive::Parameter<MeshPlacement>> parameters{
        {&MeshPlacement::scale, {"scale", QT_TRANSLATE_NOOP("Parameter", "Scale"), "", 1e-4, 1e4,
            QT_TRANSLATE_NOOP("Parameter", "Metres in one of the file's units.")}},
        {&MeshPlacement::up, {.key = "up", .label = QT_TRANSLATE_NOOP("Parameter", "Up axis"),
            .help = QT_TRANSLATE_NOOP("Parameter", "With z, the file's x is east and y north. With y, x is north and z east."),
            .choices = {"z", "y"}}},
        {offset(0), {"north", QT_TRANSLATE_NOOP("Parameter", "Move north"), "m", -dive::kFarthest, dive::kFarthest,
            QT_TRANSLATE_NOOP("Parameter", "Where the file's origin is put.")}},
        {offset(1), {"east", QT_TRANSLATE_NOOP("Parameter", "Move east"), "m", -dive::kFarthest, dive::kFarthest,
            QT_TRANSLATE_NOOP("Parameter", "Where the file's origin is put.")}},
        {offset(2), {"down", QT_TRANSLATE_NOOP("Parameter", "Move down"), "m", -dive::kFarthest, dive::kFarthest,
            QT_TRANSLATE_NOOP("Parameter", "The water's surface is at 0.")}},
    };
    // clang-format on
    return parameters;
}

class WorldForm {
    Q_DECLARE_TR_FUNCTIONS(WorldForm)

public:
    static void askForMesh(QWidget& window, widgets::Units units, const WorldChosen& chosen) {
        askForFile(window, tr("Choose a world"), tr("Meshes (*.obj *.ply *.stl);;All files (*)"),
                   [&window, units, chosen](const QString& path) { askForPlacement(window, path, units, chosen); });
    }

private:
    static void askForPlacement(QWidget& window, const QString& path, widgets::Units units, const WorldChosen& chosen) {
        const auto world = std::make_shared<MeshPlacement>(MeshPlacement{.path = path.toStdString()});
        auto* form = new widgets::ParameterForm<MeshPlacement>(
            true, [world](const auto& parameter, double value) { parameter.set(*world, value); });
        auto* scenario = new QComboBox;
        scenario->addItems(session::scenarios());
        widgets::describe(*scenario, tr("Scenario"), tr("The scenario whose vehicle and sensors are used"));
        auto* choice = new QWidget;
        choice->setLayout(widgets::rowOf({widgets::plainLabel(tr("With the vehicle of")), nullptr, scenario}));
        form->layout()->addWidget(widgets::wrappedLabel(QFileInfo(path).fileName(), "strong"));
        form->layout()->addWidget(choice);
        form->addAll(placementParameters());
        widgets::setFormUnits(*form, units);
        ask(window, tr("Simulate in a mesh"), form,
            {{tr("Start the dive"), [world, scenario, chosen] { chosen(scenario->currentText(), *world); }}});
    }
};

} // namespace

void askForWorld(QWidget& window, widgets::Units units, const WorldChosen& chosen) {
    WorldForm::askForMesh(window, units, chosen);
}

} // namespace cenote::console
