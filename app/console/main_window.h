#pragma once

#include <QStackedWidget>

#include "app/console/helm/helm_control.h"
#include "app/console/live/live_control.h"
#include "app/console/log_control.h"
#include "app/console/mark_control.h"
#include "app/console/menus.h"
#include "app/console/plan/pointer_control.h"
#include "app/console/profile_control.h"
#include "app/console/replay_control.h"
#include "app/console/space_key.h"
#include "app/console/survey/reporter.h"
#include "app/console/view_control.h"
#include "app/console/workspaces.h"
#include "app/session/job.h"
#include "app/session/opening.h"
#include "widgets/panels/notice_bar.h"
#include "widgets/panels/start_page.h"

namespace cenote::console {

/// The console: it opens and closes dives and maps, and joins the parts that show and control them.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// Where preferences and marks are kept.
    struct Home {
        QString folder;
        bool readOnly = false; ///< Nor are simulated dives recorded then.
        QString recordings;    ///< Unless the operator has chosen a folder. If empty, they are within `folder`.
    };

    explicit MainWindow(Home home);
    ~MainWindow() override;

    // These return at once. The dive plays, or waits at `at` seconds from its start. A failure is reported and leaves
    // what was open untouched. A live dive ends only if the operator agrees. A plan is opened after the other paths.
    void open(const QStringList& paths, std::optional<double> at = std::nullopt);
    void simulate(const QString& scenario, std::optional<double> at = std::nullopt,
                  const std::optional<simulation::MeshPlacement>& world = std::nullopt);

    /// `vehicle` is a profile or a stock vehicle.
    void connectTo(const QString& vehicle);

    /// Returns at once, and ends with reportWritten() or a problem.
    void writeReport(const QString& path);

    /// Whether all that was asked for is done, and shown by the panels.
    [[nodiscard]] bool upToDate() const {
        return !job_.busy() && player_.upToDate() && presenter_.upToDate() && planControl_.upToDate() &&
               !surveyWork_.busy() && !reporter_.busy();
    }

    /// Whether the view shows it too, in full detail.
    [[nodiscard]] bool settled() const;

    [[nodiscard]] const Commands& commands() const { return commands_; }
    [[nodiscard]] Deck& deck() const { return *deck_; }
    [[nodiscard]] session::Player& player() { return player_; }
    [[nodiscard]] const Presenter& presenter() const { return presenter_; }

signals:
    // Both are also shown in the window.
    void problem(const QString& text);
    void warned(const QString& text);

    void reportWritten();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void connectFiles();
    void connectPreferences();
    void connectNotices();
    void connectHelm();
    void connectLive();
    void connectSurvey();

    // In main_window_opening.cpp.
    [[nodiscard]] session::Setup setup(bool recorded = false) const;
    void openDive(const QStringList& paths, const session::LogOptions& logs, std::optional<double> at = std::nullopt,
                  const QString& plan = {});
    void openVehicle(const std::function<session::NamedVehicle()>& vehicle);
    void play(const session::Opened& opened, std::optional<double> at);
    void openPlan(const QString& path);
    void adopt(const session::Opened& opened, std::optional<double> at);
    void loadPrior(const QString& path);
    void offerInterruptedDive();

    void showSettings();
    void applyPreferences();
    void savePreferences();

    Home home_;
    Preferences preferences_;
    session::Player player_;
    session::Marks marks_;
    session::Job job_;
    Commands commands_;
    SpaceKey spaceKey_;

    Deck* deck_;
    widgets::StartPage* startPage_;
    QStackedWidget* pages_;
    widgets::NoticeBar* notice_;

    Workspaces workspaces_;
    Menus* menus_;
    Presenter presenter_;
    ReplayControl replayControl_;
    ViewControl viewControl_;
    MarkControl markControl_;
    ProfileControl profileControl_;
    PlanControl planControl_;
    PointerControl pointerControl_;
    HelmControl helmControl_;
    LiveControl liveControl_;
    LogControl logControl_;
    SurveyTools surveyTools_;
    SurveyWork surveyWork_;
    Reporter reporter_;
    QString name_; ///< Of what is open.
    bool planGivenUp_ = false;
};

} // namespace cenote::console
