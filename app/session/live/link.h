#pragma once

#include <QHostAddress>
#include <functional>
#include <memory>

#include "app/session/live/link_address.h"
#include "core/devices/driver.h"

namespace cenote::session {

/// One attempt at a serial line or a socket. It opens as it is made, and never blocks; after a failure it is replaced.
/// Belongs to a thread with an event loop.
class Link {
public:
    /// What must outlast any one attempt.
    struct Memory {
        QHostAddress peer; ///< Once a listening link has heard its device, no other host can take that place.
        std::uint64_t strangers = 0;
    };

    using Receiver = std::function<void(std::string_view bytes)>;

    virtual ~Link() = default;

    [[nodiscard]] bool isUp() const { return up_ && failure_.empty(); }

    /// What went wrong and what to check; empty unless the link has failed.
    [[nodiscard]] const std::string& failure() const { return failure_; }

    /// False if the packet went nowhere.
    virtual bool send(const devices::Packet& packet) = 0;

    /// Waits briefly for what was sent to leave. Without this, it is dropped when the link closes: a demand that
    /// arrives late is worse than none.
    virtual void drain() {}

    /// What was last received has turned out to be from the device.
    virtual void trustSender() {}

protected:
    static constexpr int kDrainMilliseconds = 200;

    /// More than this waiting to be sent means that the line is stuck.
    static constexpr qint64 kLongestBacklog = 16'384;

    void comeUp() { up_ = true; }
    void fail(const QString& reason) { failure_ = failure_.empty() ? reason.toStdString() : failure_; }

private:
    bool up_ = false;
    std::string failure_;
};

std::unique_ptr<Link> openSerialLink(const LinkAddress& address, Link::Receiver receive);
std::unique_ptr<Link> openTcpLink(const LinkAddress& address, Link::Receiver receive);
std::unique_ptr<Link> openUdpLink(const LinkAddress& address, Link::Memory& memory, Link::Receiver receive);

} // namespace cenote::session
