#pragma once

#include "app/console/plan/plan_control.h"
#include "render/wall_face.h"
#include "widgets/plan/plan_gestures.h"

namespace cenote::console {

/// Turns clicks and drags in the view into steps, for the plan or for the vehicle to do at once.
class PointerControl : public QObject {
    Q_OBJECT

public:
    PointerControl(Deck& deck, const Commands& commands, PlanControl& plan);

    /// Stops waiting for a click.
    void cancel() { await(std::nullopt); }

signals:
    void oneOffAsked(const std::vector<dive::Step>& steps);
    void problem(const QString& text);

private:
    /// In the order of Commands::pointToPlan and pointToGo. From Follow on, they take two clicks.
    enum class Aim { Place, Approach, Follow, SurveyWall, SurveyArea };

    /// What is under the pointer.
    struct Target {
        std::optional<WorldVector> place;
        std::optional<render::WallFace> wall;
    };

    struct Tool {
        [[nodiscard]] bool needsWall() const { return aim != Aim::Place && aim != Aim::SurveyArea; }

        /// The place that it would take from a click there, if any.
        [[nodiscard]] std::optional<WorldVector> placeOf(const Target& target) const;

        Aim aim;
        bool now; ///< For the vehicle, and not for the plan.
        std::optional<Target> first;
    };

    [[nodiscard]] const QList<QAction*>& commandsFor(bool now) const;
    [[nodiscard]] std::vector<dive::Step> stepsFor(const Tool& tool, const Target& target) const;
    [[nodiscard]] Target targetAt(QPointF pixel, bool now) const;
    static QString promptFor(const Tool& tool);
    void await(const std::optional<Tool>& tool);

    /// Returns whether the tool is done with; if not, it waits for another click.
    bool use(Tool tool, const Target& target);
    void showMenu(QPointF pixel);
    void offer(QMenu& menu, QPointF pixel, bool now);

    Deck& deck_;
    const Commands& commands_;
    PlanControl& plan_;
    widgets::PlanGestures gestures_;
    std::optional<Tool> tool_;
};

} // namespace cenote::console
