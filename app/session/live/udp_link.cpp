#include <QHostInfo>
#include <QNetworkDatagram>
#include <QNetworkProxy>
#include <QUdpSocket>

#include "app/session/live/link.h"

namespace cenote::session {
namespace {

/// At one turn of the event loop, so that a flood cannot keep the pilot waiting.
constexpr int kMostDatagrams = 64;

/// Talks to one peer: the one that it was told of or, if it listens, the first to speak as the device does.
class UdpLink final : public Link {
public:
    UdpLink(const LinkAddress& address, Memory& memory, Receiver receive)
        : address_(address), memory_(memory), receive_(std::move(receive)) {
        socket_.setProxy(QNetworkProxy::NoProxy);
        QObject::connect(&socket_, &QUdpSocket::readyRead, [this] { readDatagrams(); });
        if (const QHostAddress host(address.place); !host.isNull()) {
            bindFor(host);
        } else {
            QHostInfo::lookupHost(address.place, &socket_, [this](const QHostInfo& found) { bindFor(found); });
        }
    }

    bool send(const devices::Packet& packet) override {
        return peerPort_ != 0 &&
               socket_.writeDatagram(packet.bytes.data(), std::ssize(packet.bytes), peer_, peerPort_) >= 0;
    }

    void trustSender() override {
        memory_.peer = peer_;
        peerIsKnown_ = true;
    }

private:
    void bindFor(const QHostInfo& found) {
        const QList<QHostAddress> hosts = found.addresses();
        const auto preferred = std::ranges::find(hosts, QHostAddress::IPv4Protocol, &QHostAddress::protocol);
        if (hosts.isEmpty()) {
            fail(QString("no computer is known by the name %1").arg(address_.place));
        } else {
            bindFor(preferred != hosts.end() ? *preferred : hosts.front());
        }
    }

    void bindFor(const QHostAddress& host) {
        bool bound = false;
        if (address_.kind == LinkAddress::Kind::UdpListen) {
            bound = socket_.bind(host, address_.port, QAbstractSocket::DontShareAddress);
        } else {
            peer_ = host;
            peerPort_ = address_.port;
            peerIsKnown_ = true;
            const auto any =
                host.protocol() == QHostAddress::IPv4Protocol ? QHostAddress::AnyIPv4 : QHostAddress::AnyIPv6;
            bound = socket_.bind(host.isLoopback() ? host : QHostAddress(any));
        }
        if (bound) {
            comeUp();
        } else if (socket_.error() == QAbstractSocket::AddressInUseError) {
            fail(QString(
                     "port %1 is in use; close QGroundControl or any other console, or give this one a port of its own")
                     .arg(address_.port));
        } else if (socket_.error() == QAbstractSocket::SocketAddressNotAvailableError) {
            fail(QString("%1 is not an address of this computer; set up the tether's network, or listen on 0.0.0.0")
                     .arg(address_.place));
        } else {
            fail(QString("port %1 cannot be used: %2").arg(address_.port).arg(socket_.errorString()));
        }
    }

    void readDatagrams() {
        for (int count = 0; count < kMostDatagrams && socket_.hasPendingDatagrams(); ++count) {
            const QNetworkDatagram datagram = socket_.receiveDatagram();
            if (!datagram.isValid()) {
                return;
            }
            const QHostAddress sender = datagram.senderAddress();
            if (!peerIsKnown_ && (memory_.peer.isNull() || sender.isEqual(memory_.peer))) {
                peer_ = sender;
                peerPort_ = static_cast<quint16>(datagram.senderPort());
            }
            if (sender.isEqual(peer_) && datagram.senderPort() == peerPort_) {
                receive_(datagram.data().toStdString());
            } else {
                ++memory_.strangers;
            }
        }
    }

    LinkAddress address_;
    Memory& memory_;
    Receiver receive_;
    QHostAddress peer_;
    quint16 peerPort_ = 0;
    bool peerIsKnown_ = false;
    QUdpSocket socket_;
};

} // namespace

std::unique_ptr<Link> openUdpLink(const LinkAddress& address, Link::Memory& memory, Link::Receiver receive) {
    return std::make_unique<UdpLink>(address, memory, std::move(receive));
}

} // namespace cenote::session
