#pragma once

#include "app/console/survey/survey_work.h"
#include "widgets/survey/report_pages.h"

namespace cenote::console {

/// Writes the PDF of what is open: it takes the pictures with a renderer of its own, and then has the rest worked out.
class Reporter : public QObject {
    Q_OBJECT

public:
    Reporter(Deck& deck, const session::Player& player, const SurveyTools& tools, SurveyWork& work);

    /// Returns at once. `entries` are those of the Events panel.
    void write(const QString& path, const QString& name, const std::vector<widgets::Entry>& entries);

    [[nodiscard]] bool busy() const { return !path_.isEmpty(); }

signals:
    void problem(const QString& text);
    void written(const QString& path);

private:
    void describeDive(const session::Frame& frame, const std::vector<widgets::Entry>& entries);
    void describeSensors(const session::Frame& frame);
    void takePicture();
    void finish();

    Deck& deck_;
    const session::Player& player_;
    const SurveyTools& tools_;
    SurveyWork& work_;
    std::unique_ptr<render::RenderThread> renderer_;

    QString path_; ///< Empty unless pictures are being taken.
    survey::Site site_;
    widgets::Report report_;
    render::Shot shot_;
    render::Camera camera_;
};

} // namespace cenote::console
