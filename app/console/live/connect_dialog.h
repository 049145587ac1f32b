#pragma once

#include <QDialog>
#include <QElapsedTimer>
#include <QPushButton>
#include <QTimer>

#include "app/console/live/device_row.h"
#include "app/session/opening.h"

namespace cenote::console {

/// Chooses a vehicle, edits and tests its devices, and asks for the connection. Nothing is opened until a button is
/// pressed, and a test only watches.
class ConnectDialog : public QDialog {
    Q_OBJECT

public:
    /// `recent` are profiles to offer, of which the first is chosen.
    ConnectDialog(QWidget& window, const QStringList& recent);
    ~ConnectDialog() override;

signals:
    /// The profile is sound, and the test's links are closed.
    void connectionAsked(const session::NamedVehicle& vehicle);

    void profileSaved(const QString& path);

private:
    void offer(const QString& source);
    void choose(const QString& source);
    void showDevices(const std::vector<dive::VehicleProfile::Device>& entries);
    [[nodiscard]] session::NamedVehicle edited() const;

    /// Shows the reason if `action` throws an Error.
    void attempt(const std::function<void()>& action);
    void test();
    void showTest();
    void endTest();
    void save(const QString& path);

    session::NamedVehicle vehicle_;
    QComboBox* vehicles_;
    QBoxLayout* rowColumn_;
    std::vector<DeviceRow*> rows_;
    QLabel* message_;
    QList<QPushButton*> needingDevices_;

    std::unique_ptr<session::Connection> trial_;
    QElapsedTimer trialAge_;
    QTimer trialTimer_;
};

} // namespace cenote::console
