#pragma once

#include "app/console/plan/plan_draft.h"
#include "app/console/plan/plan_sites.h"

namespace cenote::console {

/// Opens, saves, imports and exports the draft, and asks before unsaved work would be lost.
class PlanFiles : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    PlanFiles(QWidget& window, const Commands& commands, PlanDraft& draft, PlanSites& sites);

    /// Whether a file given to the console is a plan, and no part of a dive.
    static bool isPlan(const QString& path);

    /// A failure is reported, and leaves the draft as it was.
    void open(const QString& path);

    /// Calls `then` once the draft is saved or given up, and never if the operator cancels.
    void secure(const Then& then);

signals:
    void opened();
    void problem(const QString& text);
    void news(const QString& text);

private:
    void save(const QString& path, const Then& then);
    void exportAs(const QString& filter, const QString& suffix);
    void askForOrigin(const Then& then);
    [[nodiscard]] QString suggestion(const QString& suffix) const;

    /// False, with the reason reported, if it could not be written.
    bool write(const QString& path);

    QWidget& window_;
    PlanDraft& draft_;
    PlanSites& sites_;
    QString path_; ///< Where Save writes; empty if it must ask.
};

} // namespace cenote::console
