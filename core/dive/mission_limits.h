#pragma once

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "core/foundation/error.h"

/// What the conversions to and from a mission share.
namespace cenote::dive {

/// Says each loss once, with all the steps or items that it befell.
class Losses {
public:
    void add(std::size_t number, const std::string& loss) {
        const auto found = std::ranges::find(losses_, loss, &Entry::first);
        (found != losses_.end() ? *found : losses_.emplace_back(loss, Numbers())).second.push_back(number);
    }

    void report(std::string_view noun, Warnings& lost) const {
        constexpr std::size_t kMostListed = 8;
        for (const auto& [loss, numbers] : losses_) {
            const std::span listed = std::span(numbers).first(std::min(numbers.size(), kMostListed));
            const std::size_t more = numbers.size() - listed.size();
            lost.push_back(fmt::format("{}{} {}{}: {}", noun, numbers.size() > 1 ? "s" : "", fmt::join(listed, ", "),
                                       more > 0 ? fmt::format(" and {} more", more) : "", loss));
        }
    }

private:
    using Numbers = std::vector<std::size_t>;
    using Entry = std::pair<std::string, Numbers>;

    std::vector<Entry> losses_;
};

/// Throws an Error for a place so far off that the world frame's plane and the ellipsoid differ by 0.1 m or more.
inline void checkReach(double metres, std::string_view from) {
    constexpr double kFarthestFromOrigin = 20'000;
    if (metres > kFarthestFromOrigin) {
        throw Error(fmt::format("it is {:.0f} km from {}, and the limit is {:.0f} km", metres / 1000, from,
                                kFarthestFromOrigin / 1000));
    }
}

} // namespace cenote::dive
