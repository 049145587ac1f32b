#include <QNetworkProxy>
#include <QTcpSocket>
#include <QTimer>

#include <sys/socket.h>

#include "app/session/live/link.h"

namespace cenote::session {
namespace {

constexpr std::chrono::seconds kConnectingTime(3);

class TcpLink final : public Link {
public:
    TcpLink(const LinkAddress& address, Receiver receive) : address_(address) {
        QObject::connect(&socket_, &QTcpSocket::connected, [this] {
            socket_.setSocketOption(QAbstractSocket::LowDelayOption, 1);
            setDropOnClose(true);
            comeUp();
        });
        QObject::connect(&socket_, &QTcpSocket::readyRead,
                         [this, receive = std::move(receive)] { receive(socket_.readAll().toStdString()); });
        QObject::connect(&socket_, &QTcpSocket::errorOccurred, [this](auto error) { fail(explanationOf(error)); });
        QTimer::singleShot(kConnectingTime, &socket_, [this] {
            if (!isUp()) {
                fail(explanationOf(QAbstractSocket::SocketTimeoutError));
            }
        });
        socket_.setProxy(QNetworkProxy::NoProxy);
        socket_.connectToHost(address.place, address.port);
    }

    ~TcpLink() override {
        socket_.disconnect();
        socket_.abort();
    }

    bool send(const devices::Packet& packet) override {
        if (socket_.bytesToWrite() > kLongestBacklog) {
            fail(address_.place + " takes nothing that is sent");
        }
        if (!isUp() || packet.bytes.empty()) {
            return false;
        }
        socket_.write(packet.bytes.data(), std::ssize(packet.bytes));
        socket_.flush();
        return true;
    }

    void drain() override {
        setDropOnClose(false);
        if (socket_.bytesToWrite() > 0) {
            socket_.waitForBytesWritten(kDrainMilliseconds);
        }
    }

private:
    /// The system would otherwise go on trying to deliver for minutes after the socket has been closed.
    void setDropOnClose(bool drop) const {
        const linger option{drop ? 1 : 0, 0};
        setsockopt(static_cast<int>(socket_.socketDescriptor()), SOL_SOCKET, SO_LINGER, &option, sizeof option);
    }

    [[nodiscard]] QString explanationOf(QAbstractSocket::SocketError error) const {
        const QString& host = address_.place;
        switch (error) {
        case QAbstractSocket::ConnectionRefusedError:
            return QString("%1 refuses port %2; is the device running, and is that its port?")
                .arg(host)
                .arg(address_.port);
        case QAbstractSocket::HostNotFoundError:
            return QString("no computer is known by the name %1").arg(host);
        case QAbstractSocket::RemoteHostClosedError:
            return host + " closed the connection";
        case QAbstractSocket::SocketTimeoutError:
            return host + " does not answer; check the tether, the power and this computer's address";
        default:
            return QString("%1 cannot be reached (%2); check the tether and this computer's address")
                .arg(host, socket_.errorString());
        }
    }

    LinkAddress address_;
    QTcpSocket socket_;
};

} // namespace

std::unique_ptr<Link> openTcpLink(const LinkAddress& address, Link::Receiver receive) {
    return std::make_unique<TcpLink>(address, std::move(receive));
}

} // namespace cenote::session
