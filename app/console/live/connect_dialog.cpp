#include "app/console/live/connect_dialog.h"

#include <QFileInfo>

#include "app/console/dialogs.h"
#include "app/session/live/connection.h"
#include "core/formats/profile_file.h"

namespace cenote::console {
namespace {

/// Long enough for a sonar to wake, and for a silent address to time out.
constexpr int kTrialPatienceMs = 4500;

} // namespace

ConnectDialog::ConnectDialog(QWidget& window, const QStringList& recent)
    : QDialog(&window),
      vehicles_(new QComboBox),
      rowColumn_(widgets::columnOf({}, 12)),
      message_(widgets::wrappedLabel({}, "error")) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Connect to a vehicle"));
    const auto button = [this](const QString& label, const QString& help, auto action) {
        auto* made = new QPushButton(label);
        widgets::describe(*made, QString(label).remove(u'…'), help);
        made->setAutoDefault(false);
        connect(made, &QPushButton::clicked, this, action);
        return made;
    };
    const QString filter = tr("Vehicle profiles (*.toml)");
    QPushButton* browse = button(tr("Open a profile…"), tr("Choose a vehicle.toml"), [this, filter] {
        askForFile(*this, tr("Open a vehicle profile"), filter, [this](const QString& path) { choose(path); });
    });
    QPushButton* add = button(tr("Add a device"), tr("Add a sonar, DVL, autopilot or other sensor"), [this] {
        auto entries = edited().profile.devices;
        entries.push_back({std::string(devices::driverKinds().front().name)});
        showDevices(entries);
    });
    QPushButton* keep =
        button(tr("Save the profile…"), tr("Keep the vehicle with these devices for next time"), [this, filter] {
            askToSave(*this, tr("Save the vehicle profile"), filter, "vehicle.toml",
                      [this](const QString& path) { save(path); });
        });
    QPushButton* trial =
        button(tr("Test"), tr("Open every link, and say what answers; nothing moves"), [this] { test(); });
    QPushButton* go =
        button(tr("Connect"), tr("Map and record the dive; the console only watches until you take control"), [this] {
            attempt([this] {
                session::Connection::check(edited().profile);
                endTest();
                emit connectionAsked(edited());
                accept();
            });
        });
    widgets::setRole(*go, "primary");
    needingDevices_ = {keep, trial, go};

    widgets::describe(*vehicles_, tr("Vehicle"), tr("A stock vehicle, or a profile that was used before"));
    vehicles_->setPlaceholderText(tr("Choose a vehicle"));
    for (const QString& source : recent + session::stockConnections()) {
        offer(source);
    }
    connect(vehicles_, &QComboBox::activated, this, [this] { choose(vehicles_->currentData().toString()); });
    connect(&trialTimer_, &QTimer::timeout, this, &ConnectDialog::showTest);

    auto* list = new QWidget;
    QBoxLayout* listColumn = widgets::columnOf({add, nullptr}, 12);
    listColumn->setAlignment(add, Qt::AlignLeft);
    listColumn->insertLayout(0, rowColumn_);
    listColumn->setContentsMargins(12, 12, 12, 12);
    list->setLayout(listColumn);
    QBoxLayout* chooser = widgets::rowOf({vehicles_, browse});
    chooser->setStretchFactor(vehicles_, 1);
    QBoxLayout* column = widgets::columnOf({widgets::headingLabel(tr("Vehicle")), widgets::headingLabel(tr("Devices")),
                                            widgets::scrolling(list), message_},
                                           8);
    column->insertLayout(1, chooser);
    column->setStretch(3, 1);
    column->addLayout(widgets::rowOf(
        {keep, nullptr, button(tr("Cancel"), tr("Leave without connecting"), [this] { reject(); }), trial, go}));
    column->setContentsMargins(18, 14, 18, 14);
    setLayout(column);
    resize(680, 480);
    showDevices({});
    if (!recent.isEmpty()) {
        choose(recent.front());
    }
}

ConnectDialog::~ConnectDialog() = default;

void ConnectDialog::offer(const QString& source) {
    if (vehicles_->findData(source) < 0) {
        const QFileInfo file(source);
        vehicles_->addItem(session::stockConnections().contains(source)
                               ? tr("%1 (stock)").arg(source)
                               : tr("%1, in %2").arg(file.fileName(), file.path()),
                           source);
    }
}

void ConnectDialog::choose(const QString& source) {
    attempt([&] {
        vehicle_ = session::readVehicle(source);
        offer(vehicle_.source);
        showDevices(vehicle_.profile.devices);
        message_->setText(vehicle_.warnings.empty() ? QString() : QString::fromStdString(vehicle_.warnings.front()));
    });
    vehicles_->setCurrentIndex(vehicles_->findData(vehicle_.source));
}

void ConnectDialog::showDevices(const std::vector<dive::VehicleProfile::Device>& entries) {
    endTest();
    for (DeviceRow* row : std::exchange(rows_, {})) {
        row->hide();
        row->deleteLater();
    }
    for (const dive::VehicleProfile::Device& entry : entries) {
        const auto index = static_cast<int>(rows_.size());
        auto* row = rows_.emplace_back(new DeviceRow(entry, index + 1));
        rowColumn_->addWidget(row);
        connect(row, &DeviceRow::edited, this, &ConnectDialog::endTest);
        connect(row, &DeviceRow::removalAsked, this, [this, index] {
            auto rest = edited().profile.devices;
            rest.erase(rest.begin() + index);
            showDevices(rest);
        });
    }
    for (QPushButton* button : needingDevices_) {
        button->setEnabled(!rows_.empty());
    }
}

session::NamedVehicle ConnectDialog::edited() const {
    session::NamedVehicle vehicle = vehicle_;
    vehicle.profile.devices.clear();
    std::ranges::transform(rows_, std::back_inserter(vehicle.profile.devices), &DeviceRow::device);
    return vehicle;
}

void ConnectDialog::attempt(const std::function<void()>& action) {
    message_->clear();
    try {
        action();
    } catch (const Error& error) {
        message_->setText(QString::fromUtf8(error.what()));
    }
}

void ConnectDialog::test() {
    endTest();
    attempt([this] {
        trial_ = std::make_unique<session::Connection>(vehicle_.name, edited().profile);
        trialAge_.start();
        trialTimer_.start(200);
        showTest();
    });
}

void ConnectDialog::showTest() {
    while (trial_->next()) {
    }
    const session::ConnectionHealth health = trial_->health();
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        rows_[index]->showTest(health.devices[index], trialAge_.elapsed() > kTrialPatienceMs);
    }
}

void ConnectDialog::endTest() {
    trialTimer_.stop();
    trial_.reset();
    for (DeviceRow* row : rows_) {
        row->clearTest();
    }
}

void ConnectDialog::save(const QString& path) {
    attempt([&] {
        formats::writeProfile(path.toStdString(), edited().profile);
        choose(path);
        emit profileSaved(vehicle_.source);
    });
}

} // namespace cenote::console
