#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace cenote::session {

/// The device's end of a link, which only this computer can reach. It never blocks, and drops what nobody takes.
/// Belongs to a thread with an event loop.
class Jack {
public:
    virtual ~Jack() = default;

    /// As a profile's `link`.
    [[nodiscard]] virtual std::string link() const = 0;

    /// What has arrived since the last call. An empty piece stands for a line break.
    virtual std::vector<std::string> read() = 0;
    virtual void write(std::string_view bytes) = 0;
};

// Each takes a free port or terminal, or throws an Error.
std::unique_ptr<Jack> openUdpJack();
std::unique_ptr<Jack> openTcpJack();
std::unique_ptr<Jack> openTerminalJack();

} // namespace cenote::session
