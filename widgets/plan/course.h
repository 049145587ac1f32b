#pragma once

#include <QCoreApplication>
#include <memory>

#include "core/control/plan_check.h"
#include "widgets/controls/theme.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {

/// A plan laid out on a map.
struct PlanLayout {
    /// The mapped rock straight above and below one place on the way.
    struct Sounding {
        double along = 0;
        std::optional<double> ceiling;
        std::optional<double> floor;
    };

    std::vector<control::Leg> legs;
    std::vector<Sounding> soundings;
};

/// What the check has against a leg. The sign is that of the worst, and the text tells all of it.
struct Concern {
    QString icon;
    Tone tone = Tone::Plain;
    QString text;
};

/// A plan as the view and the panels show it. Cheap to copy.
struct Course {
    /// The place by which a step is dragged, if it has one.
    [[nodiscard]] std::optional<WorldVector> handleOf(std::size_t step) const;

    /// Where a step's number stands: at its handle, or else where it ends.
    [[nodiscard]] std::optional<WorldVector> markerOf(std::size_t step) const;

    /// Null while the layout has not caught up with a new step.
    [[nodiscard]] const control::Leg* legOf(std::size_t step) const;
    [[nodiscard]] std::optional<Concern> concernAt(std::size_t step, Units units) const;

    std::shared_ptr<const dive::Plan> plan = std::make_shared<dive::Plan>();
    std::shared_ptr<const PlanLayout> layout = std::make_shared<PlanLayout>(); ///< Follows an edit a moment later.
    std::shared_ptr<const std::vector<TimedPose>> rehearsed;                   ///< May be null.
    std::optional<std::size_t> selected;
    std::optional<std::size_t> flying; ///< The step that the pilot is at, if it has this plan.
    bool editing = false;              ///< If not, it is drawn quietly and cannot be dragged.

    bool operator==(const Course&) const = default;
};

/// Puts steps and their checks into words.
class StepWords {
    Q_DECLARE_TR_FUNCTIONS(StepWords)

public:
    static QString title(const dive::StepKind& kind);
    static QString summary(const dive::Step& step, Units units);
    static std::optional<Concern> concern(const control::Leg& leg, Units units);
};

} // namespace cenote::widgets
