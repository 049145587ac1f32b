#pragma once

#include <memory>

#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// One step of the navigator: a ping, or a second without one.
struct Frame {
    Time time;
    Attitude attitude;    ///< As measured.
    WorldVector reckoned; ///< By motion alone, with no jumps: only differences mean anything.
    std::shared_ptr<const Ping> ping;
};

/// Every frame of the dive, and which of them belong in the map.
class Logbook {
public:
    void append(Frame frame, bool mapped) {
        if (mapped && (spans_.empty() || spans_.back().end != size())) {
            spans_.push_back({size(), size()});
        }
        frames_.append(std::move(frame));
        if (mapped) {
            spans_.back().end = size();
        }
    }

    /// Takes the frames from `first` on out of the map.
    void retract(std::size_t first) {
        std::erase_if(spans_, [&](const Span& span) { return span.begin >= first; });
        if (!spans_.empty()) {
            spans_.back().end = std::min(spans_.back().end, first);
        }
    }

    [[nodiscard]] bool isMapped(std::size_t frame) const {
        const auto span = std::ranges::upper_bound(spans_, frame, {}, &Span::end);
        return span != spans_.end() && span->begin <= frame;
    }

    [[nodiscard]] std::size_t size() const { return frames_.size(); }
    [[nodiscard]] const History<Frame>& frames() const { return frames_; }

private:
    struct Span {
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    History<Frame> frames_;
    std::vector<Span> spans_;
};

} // namespace cenote::navigation
