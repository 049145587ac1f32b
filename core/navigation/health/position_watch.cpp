#include "core/navigation/health/position_watch.h"

namespace cenote::navigation {
namespace {

/// All are counts of echoes, so that they suit an array and a scanning sonar alike.
constexpr double kRememberedEchoes = 200;
constexpr double kLatestEchoes = 50;
constexpr double kEchoesToConfirm = 150;
constexpr double kEchoesToGiveUp = 400;

/// Levels of discord.
constexpr double kLostDiscord = 0.5;
constexpr double kUneasyDiscord = 0.3;

} // namespace

void PositionWatch::doubt(Standing standing, const Doubt& doubt) {
    *this = {};
    standing_ = standing;
    doubt_ = doubt;
}

void PositionWatch::found() {
    doubt(standing_, {});
    justFound_ = true;
}

void PositionWatch::take(const Tally& ping) {
    recent_.fadeInto(ping, std::exp(-ping.echoes() / kRememberedEchoes));
    latest_.fadeInto(ping, std::exp(-ping.echoes() / kLatestEchoes));
    if (tracking()) {
        if (recent_.discord() > kLostDiscord) {
            doubt(Standing::Lost, {});
        }
        return;
    }
    echoesInDoubt_ += ping.echoes();
    if (echoesInDoubt_ >= kEchoesToConfirm && recent_.confirms() && !doubt_.needsSearch) {
        standing_ = Standing::Tracking;
    } else if (echoesInDoubt_ >= kEchoesToGiveUp) {
        standing_ = doubt_.mayBeOffMap && !uneasy() && !lost() ? Standing::Tracking : Standing::Lost;
        justFound_ = false;
    }
}

bool PositionWatch::wantsSearch() const {
    return !tracking() && !justFound_ && (doubt_.needsSearch || (lost() && !recent_.confirms()));
}

bool PositionWatch::uneasy() const {
    return std::max(recent_.discord(), latest_.discord()) > kUneasyDiscord;
}

} // namespace cenote::navigation
