#pragma once

#include "app/console/survey/survey_tools.h"
#include "app/session/job.h"
#include "core/formats/exchange/exports.h"

namespace cenote::console {

/// The survey's long work, away from the interface thread: refining, figures, drawings, comparisons and exports.
class SurveyWork : public QObject {
    Q_OBJECT

public:
    SurveyWork(QWidget& window, Deck& deck, const Commands& commands, const session::Player& player,
               SurveyTools& tools);

    void startOver(const session::Opened& opened);

    [[nodiscard]] session::Job& job() { return job_; }
    [[nodiscard]] bool busy() const { return job_.busy(); }

    /// The files that are open, which nothing may replace.
    [[nodiscard]] const std::vector<std::filesystem::path>& inputs() const { return inputs_; }

signals:
    void news(const QString& text);
    void openingAsked(const QString& path);

private:
    void refine(const QString& folder, double resolution);
    void askToRefine();
    void measureWater();
    void showGaps();
    void draw(formats::View view);
    void compareWith(const QString& path);
    void askToExport();
    void save(const QString& path, const std::function<survey::Site()>& site, const formats::ExportOptions& options);

    /// Gives the site as it is now, within the box. It may be called on any thread.
    [[nodiscard]] std::function<survey::Site()> shownSite() const;

    QWidget& window_;
    Deck& deck_;
    const Commands& commands_;
    const session::Player& player_;
    SurveyTools& tools_;
    QStringList divePaths_;
    session::LogOptions logs_;
    std::vector<std::filesystem::path> inputs_;
    std::function<survey::Site()> merger_; ///< Of the maps last compared.
    session::Job job_;
};

} // namespace cenote::console
