#pragma once

#include <QDialog>

#include "app/console/preferences.h"
#include "app/session/player.h"
#include "widgets/controls/parameter_form.h"

namespace cenote::console {

/// Every navigation setting and alarm limit, with its help. A change takes effect at once.
class SettingsDialog : public QDialog {
    Q_OBJECT

public:
    SettingsDialog(QWidget& window, session::Player& player, Preferences& preferences);

signals:
    void preferencesChanged();

private:
    void present();

    session::Player& player_;
    Preferences& preferences_;
    widgets::ParameterForm<dive::Settings>* navigation_;
    widgets::ParameterForm<session::AlarmLimits>* alarms_;
};

} // namespace cenote::console
