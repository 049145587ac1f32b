#include <QSerialPort>
#include <QTimer>
#include <deque>

#include "app/session/live/link.h"

namespace cenote::session {
namespace {

class SerialLink final : public Link {
public:
    SerialLink(const LinkAddress& address, Receiver receive) : device_(address.place), port_(device_) {
        breakTimer_.setSingleShot(true);
        breakTimer_.setTimerType(Qt::PreciseTimer);
        QObject::connect(&breakTimer_, &QTimer::timeout, [this] {
            port_.setBreakEnabled(false);
            sendWaiting();
        });
        QObject::connect(&port_, &QSerialPort::readyRead,
                         [this, receive = std::move(receive)] { receive(port_.readAll().toStdString()); });
        QObject::connect(&port_, &QSerialPort::errorOccurred, [this](auto error) { explain(error); });
        port_.setBaudRate(address.baud);
        if (port_.open(QIODevice::ReadWrite)) {
            // What came before anyone listened would be given the wrong time.
            port_.clear(QSerialPort::Input);
            comeUp();
        } else {
            fail(QString("%1 cannot be opened as a serial port: %2").arg(device_, port_.errorString()));
        }
    }

    ~SerialLink() override {
        port_.disconnect();
        if (port_.isOpen() && !drained_) {
            port_.clear(QSerialPort::Output);
        }
    }

    bool send(const devices::Packet& packet) override {
        if (port_.bytesToWrite() > kLongestBacklog) {
            fail(device_ + " takes nothing that is sent");
            return false;
        }
        waiting_.push_back(packet);
        sendWaiting();
        return true;
    }

    void drain() override { drained_ = port_.bytesToWrite() == 0 || port_.waitForBytesWritten(kDrainMilliseconds); }

private:
    void sendWaiting() {
        for (; !waiting_.empty() && !breakTimer_.isActive(); waiting_.pop_front()) {
            if (const devices::Packet& packet = waiting_.front(); packet.lineBreak > Duration()) {
                port_.setBreakEnabled(true);
                breakTimer_.start(std::chrono::ceil<std::chrono::milliseconds>(packet.lineBreak));
            } else {
                port_.write(packet.bytes.data(), std::ssize(packet.bytes));
            }
        }
    }

    void explain(QSerialPort::SerialPortError error) {
        if (error == QSerialPort::DeviceNotFoundError) {
            fail(QString("there is no %1; is the adapter plugged in?").arg(device_));
        } else if (error == QSerialPort::PermissionError) {
            fail(device_ + " is in use by another program, or you are not in the group that owns it (usually dialout)");
        } else if (port_.isOpen() && (error == QSerialPort::ResourceError || error == QSerialPort::ReadError ||
                                      error == QSerialPort::WriteError)) {
            fail(device_ + " has gone; was the adapter unplugged?");
        }
    }

    QString device_;
    QSerialPort port_;
    QTimer breakTimer_;
    std::deque<devices::Packet> waiting_; ///< For a line break to end.
    bool drained_ = false;
};

} // namespace

std::unique_ptr<Link> openSerialLink(const LinkAddress& address, Link::Receiver receive) {
    return std::make_unique<SerialLink>(address, std::move(receive));
}

} // namespace cenote::session
