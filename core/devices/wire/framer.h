#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace cenote::devices {

/// What some bytes begin with.
struct Verdict {
    enum class Kind {
        Junk,    ///< No frame starts here.
        Filler,  ///< Nothing, but nothing wrong: the end of a line.
        Partial, ///< More bytes are needed to tell.
        Damaged, ///< A frame that fails its check.
        Whole,
    };

    Kind kind = Kind::Junk;
    std::size_t size = 1; ///< How far to go on. After damage it is one byte, since a frame may start at the next.
};

inline constexpr Verdict kJunk{Verdict::Kind::Junk};
inline constexpr Verdict kFiller{Verdict::Kind::Filler};
inline constexpr Verdict kPartial{Verdict::Kind::Partial};
inline constexpr Verdict kDamaged{Verdict::Kind::Damaged};

inline Verdict wholeIf(bool sound, std::size_t size) {
    return sound ? Verdict{Verdict::Kind::Whole, size} : kDamaged;
}

/// Is never given no bytes, and must stop answering Partial at some length, which bounds a framer's memory.
using Examiner = Verdict (*)(std::string_view bytes);

/// Finds the frames in a stream of bytes, however it is split and whatever lies between them.
class Framer {
public:
    explicit Framer(Examiner examine) : examine_(examine) {}

    void add(std::string_view bytes);

    /// The next frame, which stays valid until add(). None until more bytes come.
    std::optional<std::string_view> next();

    /// For when the stream has paused: gives up an unfinished frame if a whole one lies behind its start.
    void unblock();

    /// The stream has ended, so that no frame will be finished. The next add() starts another.
    void finish() { finished_ = true; }

    [[nodiscard]] std::uint64_t damaged() const { return damaged_; }
    [[nodiscard]] std::uint64_t junkBytes() const { return junkBytes_; }

private:
    [[nodiscard]] Verdict examineAt(std::size_t offset) const;

    Examiner examine_;
    std::string buffer_;
    std::size_t start_ = 0;
    bool finished_ = false;
    std::uint64_t damaged_ = 0;
    std::uint64_t junkBytes_ = 0;
};

} // namespace cenote::devices
