#include <QDeadlineTimer>
#include <QNetworkDatagram>
#include <QNetworkProxy>
#include <QTcpServer>
#include <QTcpSocket>
#include <QUdpSocket>
#include <map>

#include "app/session/serving/jack.h"
#include "core/foundation/error.h"

namespace cenote::session {
namespace {

/// It answers whoever spoke last, as a serial bridge does, and any other station that spoke lately.
class UdpJack final : public Jack {
public:
    UdpJack() {
        socket_.setProxy(QNetworkProxy::NoProxy);
        if (!socket_.bind(QHostAddress::LocalHost, 0)) {
            throw Error("no UDP port can be opened on loopback: " + socket_.errorString().toStdString());
        }
    }

    [[nodiscard]] std::string link() const override { return "udp://127.0.0.1:" + std::to_string(socket_.localPort()); }

    std::vector<std::string> read() override {
        constexpr std::size_t kMostAtOnce = 256;
        std::vector<std::string> pieces;
        while (socket_.hasPendingDatagrams() && pieces.size() < kMostAtOnce) {
            const QNetworkDatagram datagram = socket_.receiveDatagram();
            if (!datagram.isValid()) {
                break;
            }
            std::erase_if(stations_, [](const auto& station) { return station.second.hasExpired(); });
            stations_[static_cast<quint16>(datagram.senderPort())] = QDeadlineTimer(std::chrono::seconds(3));
            pieces.push_back(datagram.data().toStdString());
        }
        return pieces;
    }

    void write(std::string_view bytes) override {
        for (const auto& [port, lately] : stations_) {
            socket_.writeDatagram(bytes.data(), std::ssize(bytes), QHostAddress::LocalHost, port);
        }
    }

private:
    QUdpSocket socket_;
    std::map<quint16, QDeadlineTimer> stations_;
};

class TcpJack final : public Jack {
public:
    TcpJack() {
        server_.setProxy(QNetworkProxy::NoProxy);
        if (!server_.listen(QHostAddress::LocalHost)) {
            throw Error("no TCP port can be opened on loopback: " + server_.errorString().toStdString());
        }
    }

    [[nodiscard]] std::string link() const override {
        return "tcp://127.0.0.1:" + std::to_string(server_.serverPort());
    }

    std::vector<std::string> read() override {
        while (QTcpSocket* client = server_.nextPendingConnection()) {
            client->setSocketOption(QAbstractSocket::LowDelayOption, 1);
            clients_.emplace_back(client);
        }
        std::vector<std::string> pieces;
        for (const auto& client : clients_) {
            if (client->bytesAvailable() > 0) {
                pieces.push_back(client->readAll().toStdString());
            }
        }
        std::erase_if(clients_, [](const auto& client) { return client->state() != QAbstractSocket::ConnectedState; });
        return pieces;
    }

    void write(std::string_view bytes) override {
        for (const auto& client : clients_) {
            if (client->state() == QAbstractSocket::ConnectedState && client->bytesToWrite() == 0) {
                client->write(bytes.data(), std::ssize(bytes));
                client->flush();
            }
        }
    }

private:
    QTcpServer server_;
    std::vector<std::unique_ptr<QTcpSocket>> clients_;
};

} // namespace

std::unique_ptr<Jack> openUdpJack() {
    return std::make_unique<UdpJack>();
}

std::unique_ptr<Jack> openTcpJack() {
    return std::make_unique<TcpJack>();
}

} // namespace cenote::session
