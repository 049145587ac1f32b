#pragma once

#include <QPointer>

#include "app/console/deck.h"
#include "app/session/opening.h"
#include "app/session/player.h"
#include "app/session/sites.h"
#include "render/sketch.h"
#include "widgets/plan/plan_gestures.h"

namespace cenote::console {

/// The survey's quick work, which is done by pointing: measuring, cutting, and naming places.
class SurveyTools : public QObject {
    Q_OBJECT

public:
    SurveyTools(QWidget& window, Deck& deck, const Commands& commands, const session::Player& player);

    void startOver(const session::Opened& opened);

    /// The open map, or the dive as far as it is shown.
    [[nodiscard]] survey::Site site() const;

    /// What the box and the depth slice leave, if either is on.
    [[nodiscard]] std::optional<survey::Box> box() const;

    /// As ExportOptions::cut.
    [[nodiscard]] std::vector<WorldVector> cut() const;

    /// Shows the outcome of longer work, in place of any measurement.
    void show(const QString& reading, render::Sketch marks = {}, bool hidesWalls = false);

signals:
    void problem(const QString& text);
    void lookChosen(const render::Look& look);
    void returnAsked(const WorldVector& place);

private:
    enum class Tool { Measure, Plane, Box, Place };

    void reveal();
    void choose(std::optional<Tool> tool);
    void click(QPointF pixel);
    void clear();
    void present();
    void askAbout(const survey::Place& place, std::optional<std::size_t> index);
    void changePlaces(const std::function<void(std::vector<survey::Place>&)>& edit);
    void presentPlaces();
    [[nodiscard]] std::size_t selected() const { return deck_.survey->places().currentRow(); }
    [[nodiscard]] std::vector<render::CutPlane> planes() const;

    QWidget& window_;
    Deck& deck_;
    const Commands& commands_;
    const session::Player& player_;
    widgets::PlanGestures gestures_;
    session::OpenedSite opened_;
    QPointer<QWidget> question_;

    std::optional<Tool> tool_;
    std::vector<WorldVector> clicks_;
    std::vector<WorldVector> plane_; ///< Two places on it, or none.
    std::optional<survey::Box> box_;
    render::Sketch marks_;
    bool hidesWalls_ = false;
};

} // namespace cenote::console
