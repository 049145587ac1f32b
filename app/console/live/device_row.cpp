#include "app/console/live/device_row.h"

#include <QLineEdit>
#include <QSerialPortInfo>

#include "app/console/live/health_cards.h"

namespace cenote::console {
namespace {

/// Offers the serial ports that are there at the moment when it is opened.
class LinkBox : public QComboBox {
public:
    void showPopup() override {
        const QSignalBlocker quiet(this);
        const QString typed = currentText();
        clear();
        for (const QSerialPortInfo& port : QSerialPortInfo::availablePorts()) {
            addItem("serial:" + port.systemLocation());
            setItemData(count() - 1, widgets::plainToolTip(port.manufacturer() + ' ' + port.description()),
                        Qt::ToolTipRole);
        }
        if (findText(typed) < 0) {
            insertItem(0, typed);
        }
        setCurrentIndex(findText(typed));
        QComboBox::showPopup();
    }
};

} // namespace

DeviceRow::DeviceRow(dive::VehicleProfile::Device device, int number)
    : given_(std::move(device)),
      driver_(new QComboBox),
      link_(new LinkBox),
      sign_(new widgets::IconSign({}, 16)),
      outcome_(widgets::wrappedLabel({}, "help")) {
    for (const devices::DriverKind& kind : devices::driverKinds()) {
        driver_->addItem(QString::fromUtf8(kind.label), QString::fromUtf8(kind.name));
    }
    const QString name = QString::fromStdString(given_.driver);
    if (driver_->findData(name, Qt::UserRole, Qt::MatchFixedString) < 0) {
        driver_->addItem(name, name);
    }
    driver_->setCurrentIndex(driver_->findData(name, Qt::UserRole, Qt::MatchFixedString));
    given_.driver = driver_->currentData().toString().toStdString();
    driver_->setFixedWidth(210);
    widgets::describe(*driver_, tr("Device %1").arg(number), tr("What kind of device it is"));

    link_->setEditable(true);
    link_->setInsertPolicy(QComboBox::NoInsert);
    link_->setCompleter(nullptr);
    link_->setEditText(QString::fromStdString(given_.link));
    link_->lineEdit()->setPlaceholderText(tr("Choose a serial port, or type an address"));
    widgets::describe(*link_, tr("Link %1").arg(number),
                      tr("tcp://HOST:PORT, udp://HOST:PORT, udp-listen://HOST:PORT or serial:DEVICE?baud=115200"));
    QToolButton* remove = widgets::iconButton("remove", tr("Remove device %1").arg(number));

    connect(driver_, &QComboBox::activated, this, &DeviceRow::edited);
    connect(link_, &QComboBox::editTextChanged, this, &DeviceRow::edited);
    connect(remove, &QToolButton::clicked, this, &DeviceRow::removalAsked);

    QBoxLayout* editors = widgets::rowOf({driver_, link_, remove});
    editors->setStretchFactor(link_, 1);
    QBoxLayout* verdict = widgets::rowOf({sign_, outcome_});
    verdict->setStretchFactor(outcome_, 1);
    verdict->setContentsMargins(6, 0, 0, 0);
    QBoxLayout* column = widgets::columnOf({}, 4);
    column->addLayout(editors);
    column->addLayout(verdict);
    setLayout(column);
    clearTest();
}

dive::VehicleProfile::Device DeviceRow::device() const {
    dive::VehicleProfile::Device device{driver_->currentData().toString().toStdString(),
                                        link_->currentText().trimmed().toStdString()};
    if (device.driver == given_.driver) {
        device.options = given_.options;
    }
    return device;
}

void DeviceRow::showTest(const session::DeviceHealth& health, bool patienceIsOver) {
    using widgets::Tone;
    const widgets::StateCard::State state = HealthCards::of(health);
    if (health.standing == session::DeviceHealth::Standing::Alive) {
        QStringList parts{tr("Working"), QString::fromStdString(health.identity), state.aside, state.trouble};
        parts.removeAll(QString());
        sign_->setIcon(widgets::themedIcon(state.tone == Tone::Good ? "good" : "caution", state.tone));
        outcome_->setText(parts.join(" · "));
    } else if (patienceIsOver) {
        sign_->setIcon(widgets::themedIcon("fault", Tone::Danger));
        outcome_->setText(state.trouble);
    } else {
        sign_->setIcon(widgets::themedIcon("clock", Tone::Muted));
        outcome_->setText(tr("Trying…"));
    }
}

void DeviceRow::clearTest() {
    sign_->setIcon(widgets::themedIcon("unknown", widgets::Tone::Muted));
    outcome_->setText(tr("Not tested"));
}

} // namespace cenote::console
