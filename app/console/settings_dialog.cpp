#include "app/console/settings_dialog.h"

#include <QPushButton>
#include <QTabWidget>

namespace cenote::console {

SettingsDialog::SettingsDialog(QWidget& window, session::Player& player, Preferences& preferences)
    : QDialog(&window), player_(player), preferences_(preferences) {
    setWindowTitle(tr("Settings"));
    navigation_ = new widgets::ParameterForm<dive::Settings>(
        true, [this](const auto& setting, double value) { player_.adjust(std::string(setting.key), value); });
    navigation_->addAll(dive::settingParameters());
    alarms_ = new widgets::ParameterForm<session::AlarmLimits>(true, [this](const auto& limit, double value) {
        if (player_.frame()) {
            preferences_.limits = player_.frame()->limits;
        }
        limit.set(preferences_.limits, value);
        player_.request(preferences_.limits);
        emit preferencesChanged();
    });
    alarms_->addAll(session::alarmParameters());

    auto* pages = new QTabWidget;
    pages->setAccessibleName(tr("Kinds of setting"));
    const auto page = [](const QString& note, QWidget* form) {
        return widgets::formPage({widgets::wrappedLabel(note, "muted"), form});
    };
    pages->addTab(page(tr("These belong to the open dive, and hold from the present moment on. Run again to use them "
                          "from the start."),
                       navigation_),
                  tr("Navigation"));
    pages->addTab(page(tr("These hold from the present moment on, and are remembered for other dives."), alarms_),
                  tr("Alarms"));
    pages->setCurrentIndex(player.frame() ? 0 : 1);

    auto* dismiss = new QPushButton(tr("Close"));
    dismiss->setAutoDefault(false);
    connect(dismiss, &QPushButton::clicked, this, &QDialog::accept);
    setLayout(widgets::columnOf({pages, dismiss}, 10));
    layout()->setAlignment(dismiss, Qt::AlignRight);
    layout()->setContentsMargins(12, 8, 12, 12);
    resize(500, 580);

    widgets::setFormUnits(*this, preferences.units);
    connect(&player, &session::Player::frameChanged, this, &SettingsDialog::present);
    present();
}

void SettingsDialog::present() {
    const auto& frame = player_.frame();
    navigation_->setEnabled(frame != nullptr);
    navigation_->present(frame ? frame->snapshot.settings : dive::Settings());
    alarms_->present(frame ? frame->limits : preferences_.limits);
}

} // namespace cenote::console
