#include "app/session/live/link_address.h"

#include <QHostAddress>
#include <QRegularExpression>

#include <fmt/format.h>

#include "core/foundation/error.h"
#include "core/foundation/text.h"

namespace cenote::session {
namespace {

constexpr int kFastestBaud = 12'000'000;

/// Devices print their addresses as 192.168.002.010, which resolvers would read as octal.
QString withoutLeadingZeros(QString host) {
    static const QRegularExpression dotted(R"(^(\d+\.){3}\d+$)");
    static const QRegularExpression zeros(R"(\b0+(?=\d))");
    return dotted.match(host).hasMatch() ? host.remove(zeros) : host;
}

} // namespace

LinkAddress LinkAddress::parse(const std::string& text, int usualBaud) {
    constexpr auto kAnyCase = QRegularExpression::CaseInsensitiveOption;
    static const QRegularExpression serial(R"(^serial:(?://)?([^?]+)(?:\?baud=(\d+))?$)", kAnyCase);
    static const QRegularExpression network(R"(^(tcp|udp|udp-listen)://(?:\[([\w:.%]+)\]|([\w.-]+)):(\d+)/?$)",
                                            kAnyCase);
    const auto refuse = [&](std::string_view cause) {
        return Error(fmt::format("the link {} {}", excerpt(text), cause));
    };
    const QString typed = QString::fromStdString(text).trimmed();

    if (const QRegularExpressionMatch parts = serial.match(typed); parts.hasMatch()) {
        const int baud = parts.hasCaptured(2) ? parts.captured(2).toInt() : usualBaud;
        if (baud < 50 || baud > kFastestBaud) {
            throw refuse(
                fmt::format("needs a speed from 50 to {}, as in serial:/dev/ttyUSB0?baud=115200", kFastestBaud));
        }
        return {.place = parts.captured(1), .baud = baud};
    }
    const QRegularExpressionMatch parts = network.match(typed);
    if (!parts.hasMatch()) {
        throw refuse("must be tcp://HOST:PORT, udp://HOST:PORT, udp-listen://HOST:PORT or serial:DEVICE?baud=N");
    }
    const QString scheme = parts.captured(1).toLower();
    const Kind datagrams = scheme == "udp" ? Kind::Udp : Kind::UdpListen;
    LinkAddress address{scheme == "tcp" ? Kind::Tcp : datagrams,
                        withoutLeadingZeros(parts.captured(2) + parts.captured(3)), parts.captured(4).toUShort()};
    if (address.port == 0) {
        throw refuse("needs a port from 1 to 65535");
    }
    if (address.kind != Kind::UdpListen && QHostAddress(address.place).isBroadcast()) {
        throw refuse("must name one device, not a broadcast address");
    }
    return address;
}

} // namespace cenote::session
