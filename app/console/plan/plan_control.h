#pragma once

#include "app/console/plan/plan_files.h"
#include "app/console/presenter.h"

namespace cenote::console {

/// Keeps the draft plan checked and shown, and carries out the commands that edit, rehearse and fly it. The draft
/// outlasts the dive that it was made in.
class PlanControl : public QObject {
    Q_OBJECT

public:
    PlanControl(QWidget& window, Deck& deck, const Commands& commands, const session::Player& player,
                const Presenter& presenter);

    /// Call when something else is opened.
    void startOver(const session::Opened& opened);

    /// Opens a plan once the dive that is being loaded has given its profile, which places a mission.
    void openWithDive(const QString& path) { awaitingDive_ = path; }

    /// Brings the plan's panel on screen.
    void reveal();

    /// Where the vehicle will be after the selected step, which is where new steps go.
    [[nodiscard]] WorldVector insertionPlace() const;

    /// All the moves of one drag are undone together.
    void drag(std::size_t step, const WorldVector& place, bool first);

    [[nodiscard]] bool upToDate() const { return !checker_.busy() && !rehearsal_.busy(); }
    [[nodiscard]] PlanDraft& draft() { return draft_; }
    [[nodiscard]] PlanFiles& files() { return files_; }
    [[nodiscard]] const PlanSites& sites() const { return sites_; }
    [[nodiscard]] session::Job& rehearsal() { return rehearsal_; }

signals:
    void problem(const QString& text);

    // The vehicle can do every step of these.
    void flightAsked(const dive::Plan& plan);
    void uploadAsked(const dive::Plan& plan);

private:
    void connectCommands();
    void takeFrame();
    void takeDraft();
    void takePlan();
    void check();
    void present();
    void enableCommands();
    void addStep(const dive::StepKind& kind);
    void rehearse();

    /// False, with the step selected and the cause reported, if the vehicle cannot fly the draft.
    bool accepted();

    Deck& deck_;
    const Commands& commands_;
    const session::Player& player_;
    PlanDraft draft_;
    PlanSites sites_;
    PlanFiles files_;
    widgets::Course course_;
    QString awaitingDive_;
    std::optional<Time> checkedAt_;
    PlanChecker checker_;
    session::Job rehearsal_;
};

} // namespace cenote::console
