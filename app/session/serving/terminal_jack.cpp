#include <array>
#include <system_error>
#include <tuple>

#include <fcntl.h>
#include <pty.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "app/session/serving/jack.h"
#include "core/foundation/error.h"

namespace cenote::session {
namespace {

/// A pseudo-terminal. Its far end is kept open too, so that its settings last while consoles come and go.
class TerminalJack final : public Jack {
public:
    TerminalJack() {
        termios raw{};
        cfmakeraw(&raw);
        raw.c_cflag |= CREAD;
        cfsetspeed(&raw, B115200);
        if (openpty(&near_, &far_, nullptr, &raw, nullptr) != 0) {
            throw Error("no pseudo-terminal can be opened: " + std::generic_category().message(errno));
        }
        fcntl(near_, F_SETFL, O_NONBLOCK);
    }

    TerminalJack(const TerminalJack&) = delete;
    TerminalJack& operator=(const TerminalJack&) = delete;

    ~TerminalJack() override {
        close(far_);
        close(near_);
    }

    [[nodiscard]] std::string link() const override {
        std::array<char, 256> name{};
        ttyname_r(far_, name.data(), name.size());
        return std::string("serial:") + name.data();
    }

    std::vector<std::string> read() override {
        // A console that was killed would otherwise keep its claim, which a real port drops when it is closed.
        ioctl(far_, TIOCNXCL);
        std::array<char, 4096> bytes{};
        const ssize_t count = ::read(near_, bytes.data(), bytes.size());
        return count > 0 ? std::vector{std::string(bytes.data(), count)} : std::vector<std::string>();
    }

    void write(std::string_view bytes) override { std::ignore = ::write(near_, bytes.data(), bytes.size()); }

private:
    int near_ = -1;
    int far_ = -1;
};

} // namespace

std::unique_ptr<Jack> openTerminalJack() {
    return std::make_unique<TerminalJack>();
}

} // namespace cenote::session
