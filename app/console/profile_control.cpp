#include "app/console/profile_control.h"

#include "app/console/dialogs.h"
#include "core/formats/profile_file.h"

namespace cenote::console {
namespace {

/// A profile that lists no beams or no thrusters leaves them as they were.
void keepLists(dive::VehicleProfile& profile, const dive::VehicleProfile& before) {
    profile.beams = profile.beams.empty() ? before.beams : profile.beams;
    profile.thrusters = profile.thrusters.empty() ? before.thrusters : profile.thrusters;
}

} // namespace

using widgets::ProfileEditor;

ProfileControl::ProfileControl(QWidget& window, session::Player& player, const Preferences& preferences)
    : window_(window), player_(player), preferences_(preferences) {
    connect(&player, &session::Player::frameChanged, this, [this] {
        if (editor_ != nullptr) {
            editor_->setDiveOpen(player_.frame() != nullptr);
        }
    });
}

void ProfileControl::edit() {
    if (editor_ == nullptr) {
        makeEditor();
    }
    if (const auto& frame = player_.frame(); frame && frame->dive != editedDive_) {
        editedDive_ = frame->dive;
        editor_->setProfile(editedDive_->vehicle);
    }
    refresh();
    editor_->show();
    editor_->raise();
}

void ProfileControl::refresh() {
    if (editor_ != nullptr) {
        editor_->setAppearance(preferences_.daylight, preferences_.units);
        editor_->setDiveOpen(player_.frame() != nullptr);
    }
}

void ProfileControl::makeEditor() {
    editor_ = new ProfileEditor(&window_);
    const QString filter = tr("Vehicle profiles (*.toml)");
    connect(editor_, &ProfileEditor::openAsked, this, [this, filter] {
        askForFile(*editor_, tr("Open a vehicle profile"), filter, [this](const QString& path) { read(path); });
    });
    connect(editor_, &ProfileEditor::saveAsked, this, [this, filter] {
        askToSave(*editor_, tr("Save the vehicle profile"), filter, "vehicle.toml",
                  [this](const QString& path) { write(path); });
    });
    connect(editor_, &ProfileEditor::runAsked, this, [this] {
        if (const auto& frame = player_.frame()) {
            dive::VehicleProfile vehicle = editor_->profile();
            keepLists(vehicle, frame->dive->vehicle);
            player_.runAgain(vehicle);
            editor_->accept();
        }
    });
}

void ProfileControl::read(const QString& path) {
    try {
        Warnings warnings;
        dive::VehicleProfile profile = formats::readProfile(path.toStdString(), warnings);
        keepLists(profile, editor_->profile());
        editor_->setProfile(profile);
        QStringList lines{tr("Opened %1").arg(path)};
        std::ranges::transform(warnings, std::back_inserter(lines), QString::fromStdString);
        editor_->tell(lines.mid(0, 4).join('\n'));
    } catch (const Error& error) {
        editor_->tell(QString::fromUtf8(error.what()));
    }
}

void ProfileControl::write(const QString& path) {
    try {
        formats::writeProfile(path.toStdString(), editor_->profile());
        editor_->tell(tr("Saved %1").arg(path));
    } catch (const Error& error) {
        editor_->tell(QString::fromUtf8(error.what()));
    }
}

} // namespace cenote::console
