#include "widgets/panels/profile_editor.h"

#include <QPushButton>
#include <QTabWidget>

#include "widgets/controls/segments.h"

namespace cenote::widgets {
namespace {

std::span<const dive::Parameter<Mounting>> mountingParameters() {
    const auto offset = [](int axis) {
        return [axis](auto& mounting) -> auto& { return mounting.position.data()[axis]; };
    };
    const auto turn = [](Angle Attitude::*angle) {
        return [angle](auto& mounting) -> auto& { return mounting.attitude.*angle; };
    };
    // clang-format off
    static const std::vector<dive::Parameter<Mounting>> parameters{
        {offset(0), {"forward", QT_TRANSLATE_NOOP("Parameter", "Forward"), "m", -100, 100,
            QT_TRANSLATE_NOOP("Parameter", "Ahead of the vehicle's centre.")}},
        {offset(1), {"starboard", QT_TRANSLATE_NOOP("Parameter", "Starboard"), "m", -100, 100,
            QT_TRANSLATE_NOOP("Parameter", "To the right of the centre.")}},
        {offset(2), {"down", QT_TRANSLATE_NOOP("Parameter", "Down"), "m", -100, 100,
            QT_TRANSLATE_NOOP("Parameter", "Below the centre.")}},
        {turn(&Attitude::roll), {"roll", QT_TRANSLATE_NOOP("Parameter", "Roll"), "deg", -360, 360,
            QT_TRANSLATE_NOOP("Parameter", "Starboard side down; upside down is 180.")}},
        {turn(&Attitude::pitch), {"pitch", QT_TRANSLATE_NOOP("Parameter", "Pitch"), "deg", -360, 360,
            QT_TRANSLATE_NOOP("Parameter", "Nose up.")}},
        {turn(&Attitude::yaw), {"yaw", QT_TRANSLATE_NOOP("Parameter", "Yaw"), "deg", -360, 360,
            QT_TRANSLATE_NOOP("Parameter", "Clockwise, seen from above.")}},
    };
    // clang-format on
    return parameters;
}

} // namespace

ProfileEditor::ProfileEditor(QWidget* parent)
    : QDialog(parent), view_(new SceneView), outcome_(wrappedLabel({}, "help")) {
    setWindowTitle(tr("Vehicle profile"));
    view_->setAccessibleName(tr("Sensor mountings"));
    auto* pages = new QTabWidget;
    pages->setAccessibleName(tr("Parts of the profile"));
    pages->addTab(mountingsPage(), tr("Mountings"));
    pages->addTab(pageOf({"hull.", "water."}), tr("Hull"));
    pages->addTab(pageOf({"control.", "limits."}), tr("Control"));
    pages->addTab(pageOf({"failsafe."}), tr("Failsafes"));
    pages->addTab(pageOf({"noise."}), tr("Noise"));
    pages->addTab(pageOf({"start."}), tr("Start"));
    pages->setFixedWidth(470);

    const auto button = [this](const QString& text, const QString& help, auto signal) {
        auto* made = new QPushButton(text);
        describe(*made, QString(text).remove(u'…'), help);
        made->setAutoDefault(false);
        connect(made, &QPushButton::clicked, this, signal);
        return made;
    };
    QPushButton* load = button(tr("Open…"), tr("Read a vehicle.toml"), &ProfileEditor::openAsked);
    QPushButton* save = button(tr("Save as…"), tr("Write this profile as a vehicle.toml"), &ProfileEditor::saveAsked);
    QPushButton* dismiss = button(tr("Close"), tr("Close the editor"), &QDialog::reject);
    run_ = button(tr("Run the dive with this profile"),
                  tr("Play the dive again from the start; its files are not changed"), &ProfileEditor::runAsked);
    setRole(*run_, "primary");

    QBoxLayout* buttons = rowOf({load, save, outcome_, dismiss, run_}, 8);
    buttons->setStretch(2, 1);
    QBoxLayout* column = columnOf({}, 10);
    column->addLayout(rowOf({pages, view_}, 10), 1);
    column->addLayout(buttons);
    column->setContentsMargins(12, 8, 12, 12);
    setLayout(column);
    resize(1020, 560);
    setProfile({});
}

QWidget* ProfileEditor::mountingsPage() {
    const auto chosen = [this]() -> Mounting& { return profile_.*dive::mountedSensors()[sensor_].mounting; };
    mounting_ = new ParameterForm<Mounting>(true, [this, chosen](const auto& parameter, double value) {
        parameter.set(chosen(), value);
        redraw();
    });
    mounting_->addAll(mountingParameters());

    std::vector<Segments::Choice> choices;
    for (const dive::MountedSensor& sensor : dive::mountedSensors()) {
        choices.push_back({translatedDeclaration(sensor.label), tr("Edit where this sensor sits and points")});
    }
    auto* sensors = new Segments(tr("Sensor"), choices);
    connect(sensors, &Segments::chosen, this, [this, sensors, chosen](int index) {
        // Taking the focus commits a half-typed value to the sensor that it was meant for.
        sensors->setFocus();
        sensors->setCurrent(index);
        sensor_ = index;
        mounting_->present(chosen());
    });
    return formPage({sensors, mounting_});
}

QWidget* ProfileEditor::pageOf(std::initializer_list<std::string_view> prefixes) {
    auto* form = new ParameterForm<dive::VehicleProfile>(true, [this](const auto& parameter, double value) {
        parameter.set(profile_, value);
        redraw();
    });
    for (const std::string_view prefix : prefixes) {
        form->addAll(dive::profileParameters(), prefix);
    }
    forms_.push_back(form);
    return formPage({form});
}

void ProfileEditor::setProfile(const dive::VehicleProfile& profile) {
    profile_ = profile;
    for (auto* form : forms_) {
        form->present(profile_);
    }
    mounting_->present(profile_.*dive::mountedSensors()[sensor_].mounting);
    redraw();
}

void ProfileEditor::setAppearance(bool daylight, Units units) {
    render::Look look{.daylight = daylight, .metresPerUnit = units.scale()};
    look.hidden.set();
    look.show(render::Layer::Mountings, true);
    look.show(render::Layer::Grid, true);
    view_->setLook(look);
    setFormUnits(*this, units);
}

void ProfileEditor::setDiveOpen(bool open) {
    run_->setEnabled(open);
}

void ProfileEditor::tell(const QString& text) {
    outcome_->setText(text);
}

void ProfileEditor::redraw() {
    outcome_->clear();
    view_->setContent({.vehicle = std::make_shared<dive::VehicleProfile>(profile_)});
}

} // namespace cenote::widgets
