#include "core/navigation/health/position_watch.h"

namespace cenote::navigation {
namespace {

/// All are counts of echoes, so that they suit an array and a scanning sonar alike.
constexpr double kRememberedEchoes = 150;
constexpr double kFewestJudged = 40;
constexpr double kEchoesToConfirm = 100;
constexpr double kEchoesToGiveUp = 400;

/// Shares of the judged echoes that contradict the map.
constexpr double kLostShare = 0.5;
constexpr double kUneasyShare = 0.35;
constexpr double kConfirmingShare = 0.2;

constexpr double kLeastOnMap = 0.35; ///< The share of all echoes that must agree, to confirm.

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
    const double kept = std::exp(-ping.echoes / kRememberedEchoes);
    recent_ = {recent_.echoes * kept + ping.echoes, recent_.agreeing * kept + ping.agreeing,
               recent_.contradicting * kept + ping.contradicting};
    if (tracking()) {
        if (recent_.judged() > kFewestJudged && recent_.contradicting > kLostShare * recent_.judged()) {
            doubt(Standing::Lost, {});
        }
        return;
    }
    echoesInDoubt_ += ping.echoes;
    if (echoesInDoubt_ >= kEchoesToConfirm && agrees() && !doubt_.needsSearch) {
        standing_ = Standing::Tracking;
    } else if (echoesInDoubt_ >= kEchoesToGiveUp) {
        const bool harmless = doubt_.mayBeOffMap && recent_.contradicting <= kConfirmingShare * recent_.echoes;
        standing_ = harmless && !lost() ? Standing::Tracking : Standing::Lost;
        justFound_ = false;
    }
}

bool PositionWatch::wantsSearch() const {
    return !tracking() && !justFound_ && (doubt_.needsSearch || (lost() && !agrees()));
}

bool PositionWatch::uneasy() const {
    return recent_.judged() > kFewestJudged && recent_.contradicting > kUneasyShare * recent_.judged();
}

bool PositionWatch::agrees() const {
    return recent_.agreeing >= kLeastOnMap * recent_.echoes &&
           recent_.contradicting <= kConfirmingShare * recent_.judged();
}

} // namespace cenote::navigation
