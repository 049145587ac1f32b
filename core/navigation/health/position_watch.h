#pragma once

#include "core/navigation/chart/verdict.h"

namespace cenote::navigation {

/// Decides, from how well the sonar agrees with the map, whether the position can be believed.
class PositionWatch {
public:
    enum class Standing { Tracking, Unconfirmed, Lost };

    /// Why a position has yet to be confirmed.
    struct Doubt {
        bool needsSearch = false; ///< It is too rough for the filter to settle by itself.
        bool mayBeOffMap = false; ///< Unmapped water is no fault: the map is to be extended from here.
    };

    void doubt(Standing standing, const Doubt& doubt);

    /// A search has put the vehicle in one place, which the next pings must bear out.
    void found();

    void take(const Tally& ping);

    [[nodiscard]] Standing standing() const { return standing_; }
    [[nodiscard]] bool tracking() const { return standing_ == Standing::Tracking; }
    [[nodiscard]] bool lost() const { return standing_ == Standing::Lost; }
    [[nodiscard]] bool needsSearch() const { return !tracking() && doubt_.needsSearch; }
    [[nodiscard]] bool wantsSearch() const;

    /// Still tracking, but more echoes contradict the map than fish would explain.
    [[nodiscard]] bool uneasy() const;

private:
    Standing standing_ = Standing::Tracking;
    Doubt doubt_;
    Tally recent_;
    Tally latest_; ///< Quicker to react, and too hasty to call the position lost by.
    double echoesInDoubt_ = 0;
    bool justFound_ = false;
};

} // namespace cenote::navigation
