#pragma once

#include "app/console/commands.h"
#include "app/console/plan/plan_checker.h"
#include "app/session/opening.h"
#include "app/session/player.h"

namespace cenote::console {

/// Knows which vehicle a plan is for, and where it starts: from the vehicle on a dive that has a pilot, from the dive's
/// start in a replay, and from its own first place on a bare map.
class PlanSites : public QObject {
    Q_OBJECT

public:
    PlanSites(const Commands& commands, const session::Player& player);

    /// Forgets the last dive.
    void startOver(const session::Opened& opened);

    /// Call for each frame that is shown.
    void follow();

    /// The pilot is being given a plan, which therefore starts where the vehicle now is.
    void noteFlightAsked();

    [[nodiscard]] dive::VehicleProfile vehicle() const;
    [[nodiscard]] PlanSite siteOf(const dive::Plan& plan) const;

    /// The plan that the pilot has; null if there is none.
    [[nodiscard]] std::shared_ptr<const dive::Plan> flown() const;

    /// The step that the pilot is at, if it is part of the way through this very plan.
    [[nodiscard]] std::optional<std::size_t> stepFlownOf(const dive::Plan& plan) const;

    /// In place of the profile's, until something else is opened.
    void setOrigin(const GeoPoint& origin) { origin_ = origin; }

signals:
    void vehicleChanged();

private:
    const Commands& commands_;
    const session::Player& player_;
    map::EvidenceGrid bareMap_;
    std::optional<dive::VehicleProfile> stock_;
    std::optional<GeoPoint> origin_;
    bool followed_ = false;
    std::optional<Pose> flownFrom_; ///< None for a scenario's own plan, which starts from home.
};

} // namespace cenote::console
