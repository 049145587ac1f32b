#pragma once

#include <QString>

namespace cenote::session {

/// Where a device is, as a profile's `link` says.
struct LinkAddress {
    enum class Kind { Serial, Tcp, Udp, UdpListen };

    /// Throws an Error that says how a link is written. `usualBaud` is for a serial link that names none.
    static LinkAddress parse(const std::string& text, int usualBaud);

    Kind kind = Kind::Serial;
    QString place; ///< A host, or a serial device.
    quint16 port = 0;
    int baud = 0;
};

} // namespace cenote::session
