#include "app/console/live/live_control.h"

#include "app/console/dialogs.h"
#include "app/console/live/connect_dialog.h"
#include "app/console/live/health_cards.h"
#include "app/session/live/connection.h"

namespace cenote::console {

using session::Connection;

LiveControl::LiveControl(QWidget& window, Deck& deck, const Commands& commands, session::Player& player,
                         const Presenter& presenter, HelmControl& helm, Preferences& preferences)
    : window_(window), deck_(deck), commands_(commands), player_(player), helm_(helm), preferences_(preferences) {
    connect(commands.connectVehicle, &QAction::triggered, this, &LiveControl::showDialog);
    connect(commands.takeControl, &QAction::triggered, this, &LiveControl::confirmControl);
    connect(commands.releaseControl, &QAction::triggered, this, [this] {
        if (Connection* connection = player_.connection()) {
            connection->setInControl(false);
        }
    });
    connect(commands.zeroDepth, &QAction::triggered, this, &LiveControl::confirmZeroing);
    connect(deck.devices, &widgets::DevicesPanel::sonarEdited, this, [this](const dive::SonarSetup& setup) {
        if (Connection* connection = player_.connection()) {
            connection->setUpSonar(setup);
        }
    });
    connect(&presenter, &Presenter::refreshed, this, &LiveControl::present);
}

void LiveControl::startOver(const session::Opened& opened) {
    if (question_) {
        question_->close();
    }
    const bool live = player_.connection() != nullptr;
    name_ = opened.name;
    kind_.clear();
    emit captionChanged({});
    if (opened.replay) {
        showKind(live ? tr("LIVE") : (opened.paths.isEmpty() ? tr("Simulation") : tr("Replay")));
    } else if (opened.map) {
        showKind(tr("Map"));
    }
    barred_ = live ? tr("Take control to command the vehicle.") : QString();
    helm_.setBarred(barred_);
    deck_.devices->present({}, std::nullopt);
    deck_.transport->setLive(live);
    Commands::allow({commands_.takeControl, commands_.releaseControl, commands_.zeroDepth, commands_.uploadMission},
                    tr("No vehicle is connected."));
    Commands::allow({commands_.connectVehicle}, live ? tr("Close the live dive first.") : QString());
    const QString otherwise = opened.replay ? QString() : tr("No dive is open.");
    Commands::allow({commands_.play, commands_.restart, commands_.stepBack, commands_.stepForward,
                     commands_.previousEvent, commands_.nextEvent, commands_.goToTime, commands_.slower,
                     commands_.faster, commands_.loop, commands_.runAgain},
                    live ? tr("A live dive stays in the present. To look back, open its recording in another console.")
                         : otherwise);
}

void LiveControl::showDialog() {
    auto* dialog = window_.findChild<ConnectDialog*>();
    if (dialog == nullptr) {
        dialog = new ConnectDialog(window_, preferences_.vehicles);
        connect(dialog, &ConnectDialog::profileSaved, this, [this](const QString& path) {
            preferences_.noteConnected(path);
            emit preferencesChanged();
        });
        connect(dialog, &ConnectDialog::connectionAsked, this, &LiveControl::connectionAsked);
    }
    dialog->show();
    dialog->raise();
}

void LiveControl::confirm(const QString& title, const QString& question, const QString& answer,
                          const std::function<void(Connection&)>& action) {
    if (question_) {
        question_->close();
    }
    question_ =
        ask(window_, title, widgets::wrappedLabel(question), {{answer, [this, action] {
                                                                   if (Connection* connection = player_.connection()) {
                                                                       action(*connection);
                                                                   }
                                                               }}});
}

void LiveControl::confirmLeaving(const std::function<void()>& leave) {
    const Connection* connection = player_.connection();
    if (connection == nullptr) {
        return leave();
    }
    confirm(tr("End the live dive"),
            connection->health().inControl
                ? tr("The vehicle will be stopped and left to its own autopilot, and the recording will end.")
                : tr("The links will be closed, and the recording will end."),
            tr("End the dive"), [leave](Connection& /*connection*/) { leave(); });
}

void LiveControl::confirmControl() {
    confirm(tr("Take control"),
            tr("This console will steer the vehicle, and no other station should. A vehicle that is armed already will "
               "hold where it is; one that is not stays disarmed until you arm it."),
            tr("Take the controls"), [](Connection& connection) { connection.setInControl(true); });
}

void LiveControl::confirmZeroing() {
    confirm(
        tr("Zero the depth"),
        tr("The present pressure will count as that at the surface. Do this only with the vehicle on deck or afloat. "
           "It is noted in the recording."),
        tr("It is at the surface"), [](Connection& connection) { connection.zeroDepth(); });
}

void LiveControl::uploadMission(const dive::Plan& plan) {
    confirm(
        tr("Upload as a mission"),
        tr("The plan will replace the mission that the autopilot holds, placed by the latitude and longitude in the "
           "vehicle's profile. It will not be started."),
        tr("Upload"), [plan](Connection& connection) { connection.uploadMission(plan); });
}

void LiveControl::present() {
    const auto& frame = player_.frame();
    if (!frame) {
        return;
    }
    const bool recording = frame->recorder && frame->recorder->fault.empty();
    if (!frame->connection) {
        return showKind(frame->following ? tr("Following") : (frame->faults ? tr("Simulation") : tr("Replay")));
    }
    showKind(recording ? tr("LIVE, recording") : tr("LIVE, NOT RECORDING"));
    std::vector<widgets::StateCard::State> cards;
    for (const session::DeviceHealth& device : frame->connection->devices) {
        cards.push_back(HealthCards::of(device));
    }
    if (frame->recorder) {
        cards.push_back(HealthCards::of(*frame->recorder));
    }
    deck_.devices->present(cards, frame->connection->sonar);
    presentControl(*frame->connection);
}

void LiveControl::presentControl(const session::ConnectionHealth& health) {
    QString barred;
    if (!health.autopilot) {
        barred = tr("No autopilot has been heard.");
    } else if (const QString mode = QString::fromStdString(health.autopilot->mode); !health.inControl) {
        barred = health.autopilot->armed ? tr("The vehicle is ARMED, in %1. Take control to command it.").arg(mode)
                                         : tr("The vehicle is disarmed. Take control to command it.");
    }
    // Being in control outlasts the autopilot's link, and HOLD and DISARM must be there the moment that it returns.
    barred = health.inControl ? QString() : barred;
    if (std::exchange(barred_, barred) != barred) {
        helm_.setBarred(barred);
    }
    const QString watching = health.inControl ? QString() : tr("This console only watches.");
    Commands::allow({commands_.takeControl},
                    health.inControl ? tr("This console is in control.") : (health.autopilot ? QString() : barred));
    Commands::allow({commands_.releaseControl, commands_.uploadMission}, watching);
    Commands::allow({commands_.zeroDepth}, {});
}

void LiveControl::showKind(const QString& kind) {
    if (std::exchange(kind_, kind) != kind) {
        emit captionChanged(tr("%1 · %2").arg(kind, name_));
    }
}

} // namespace cenote::console
