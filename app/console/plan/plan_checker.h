#pragma once

#include <QDeadlineTimer>
#include <QElapsedTimer>

#include "app/session/job.h"
#include "widgets/plan/course.h"

namespace cenote::console {

/// What a plan is checked and rehearsed against.
struct PlanSite {
    dive::VehicleProfile vehicle;
    map::EvidenceGrid map;
    Pose start;
    WorldVector home;
};

/// Lays plans out on another thread, one at a time. Of those that wait, only the latest is kept.
class PlanChecker : public QObject {
    Q_OBJECT

public:
    PlanChecker();

    void check(std::shared_ptr<const dive::Plan> plan, PlanSite site);
    [[nodiscard]] bool busy() const { return job_.busy(); }

    /// Whether a check that nobody waits for may begin. Such checks take a tenth of the time at most.
    [[nodiscard]] bool rested() const { return !busy() && rest_.hasExpired(); }

signals:
    void checked(const std::shared_ptr<const widgets::PlanLayout>& layout);
    void failed(const QString& reason);

private:
    void finish(const std::shared_ptr<const widgets::PlanLayout>& layout);

    std::optional<std::pair<std::shared_ptr<const dive::Plan>, PlanSite>> waiting_;
    QElapsedTimer sinceBegun_;
    QDeadlineTimer rest_;
    session::Job job_;
};

} // namespace cenote::console
