#include "app/console/plan/plan_checker.h"

#include "core/map/ray_casting.h"

namespace cenote::console {
namespace {

using widgets::PlanLayout;

constexpr qint64 kShortestRestMs = 1500;
constexpr int kSoundings = 400;
constexpr double kSoundingReach = 1000;

std::vector<PlanLayout::Sounding> soundingsAlong(const std::vector<control::Leg>& legs, const map::EvidenceGrid& map) {
    std::vector<WorldVector> way;
    double total = 0;
    for (const control::Leg& leg : legs) {
        for (const WorldVector& point : leg.path) {
            total += way.empty() ? 0 : (point - way.back()).norm();
            way.push_back(point);
        }
    }
    std::vector<PlanLayout::Sounding> soundings;
    const auto next = [&] { return total * (static_cast<double>(soundings.size()) + 0.5) / kSoundings; };
    double passed = 0;
    for (std::size_t end = 1; end < way.size(); ++end) {
        const WorldVector stretch = way[end] - way[end - 1];
        while (next() < passed + stretch.norm()) {
            const WorldVector place = way[end - 1] + stretch * ((next() - passed) / stretch.norm());
            const auto rock = [&](double down) {
                const std::optional<double> range = map::castRay(map, place, {0, 0, down}, kSoundingReach);
                return range ? std::optional(place.z() + down * *range) : std::nullopt;
            };
            soundings.push_back({next(), rock(-1), rock(1)});
        }
        passed += stretch.norm();
    }
    return soundings;
}

} // namespace

PlanChecker::PlanChecker() {
    connect(&job_, &session::Job::failed, this, [this](const QString& reason) {
        emit failed(reason);
        finish(std::make_shared<PlanLayout>());
    });
}

void PlanChecker::check(std::shared_ptr<const dive::Plan> plan, PlanSite site) {
    if (busy()) {
        waiting_.emplace(std::move(plan), std::move(site));
        return;
    }
    sinceBegun_.start();
    job_.start({}, [this, plan = std::move(plan), site = std::move(site)](const auto& /*progress*/) {
        auto layout = std::make_shared<PlanLayout>();
        layout->legs = control::checkPlan(*plan, site.vehicle, site.map, site.start, site.home);
        layout->soundings = soundingsAlong(layout->legs, site.map);
        return [this, layout] { finish(layout); };
    });
}

void PlanChecker::finish(const std::shared_ptr<const PlanLayout>& layout) {
    rest_.setRemainingTime(std::max(kShortestRestMs, 9 * sinceBegun_.elapsed()));
    if (auto next = std::exchange(waiting_, std::nullopt)) {
        check(std::move(next->first), std::move(next->second));
    }
    emit checked(layout);
}

} // namespace cenote::console
