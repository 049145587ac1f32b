#include "app/console/plan/plan_sites.h"

#include "core/simulation/stock.h"

namespace cenote::console {

PlanSites::PlanSites(const Commands& commands, const session::Player& player) : commands_(commands), player_(player) {
    for (const QAction* choice : commands.planVehicles) {
        connect(choice, &QAction::toggled, this, [this, choice](bool chosen) {
            if (chosen) {
                const std::string name = choice->data().toString().toStdString();
                stock_ = name.empty() ? std::nullopt : std::optional(simulation::stockVehicle(name));
                emit vehicleChanged();
            }
        });
    }
}

void PlanSites::startOver(const session::Opened& opened) {
    bareMap_ = opened.map ? opened.map->grid : map::EvidenceGrid();
    origin_.reset();
    flownFrom_.reset();
    followed_ = false;
    Commands::allow({commands_.planVehicles[0]}, opened.replay ? QString() : tr("No dive is open."));
    commands_.planVehicles[opened.replay ? 0 : 1]->setChecked(true);
}

void PlanSites::follow() {
    if (const auto& frame = player_.frame(); frame && !std::exchange(followed_, true)) {
        Commands::allow(commands_.planVehicles, frame->pilot ? tr("A plan is for the vehicle that flies it.") : "");
    }
}

void PlanSites::noteFlightAsked() {
    if (const auto& frame = player_.frame()) {
        flownFrom_ = frame->snapshot.estimate.pose;
    }
}

std::shared_ptr<const dive::Plan> PlanSites::flown() const {
    const auto& frame = player_.frame();
    return frame && frame->pilot ? frame->pilot->plan : nullptr;
}

dive::VehicleProfile PlanSites::vehicle() const {
    const auto& frame = player_.frame();
    const dive::VehicleProfile own = frame ? frame->dive->vehicle : dive::VehicleProfile();
    dive::VehicleProfile vehicle = stock_.value_or(own);
    vehicle.start = own.start;
    vehicle.start.origin = origin_ ? origin_ : own.start.origin;
    return vehicle;
}

PlanSite PlanSites::siteOf(const dive::Plan& plan) const {
    const auto& frame = player_.frame();
    PlanSite site{vehicle(), frame ? frame->snapshot.map : bareMap_};
    if (frame && frame->pilot) {
        site.home = frame->pilot->home;
        site.start = stepFlownOf(plan) ? flownFrom_.value_or(Pose{site.home}) : frame->snapshot.estimate.pose;
        return site;
    }
    if (frame) {
        site.start = (frame->played.track.empty() ? frame->snapshot.estimate : frame->played.track.all().front()).pose;
    } else {
        const widgets::Course course{std::make_shared<dive::Plan>(plan)};
        for (std::size_t step = plan.steps.size(); step-- > 0;) {
            site.start.position = course.handleOf(step).value_or(site.start.position);
        }
    }
    site.home = site.start.position;
    return site;
}

std::optional<std::size_t> PlanSites::stepFlownOf(const dive::Plan& plan) const {
    const auto& frame = player_.frame();
    if (!frame || !frame->pilot || !frame->pilot->plan || *frame->pilot->plan != plan) {
        return std::nullopt;
    }
    const control::PlanState state = frame->pilot->planState;
    const bool underWay = state == control::PlanState::Running || state == control::PlanState::Paused;
    return underWay ? std::optional(frame->pilot->step) : std::nullopt;
}

} // namespace cenote::console
