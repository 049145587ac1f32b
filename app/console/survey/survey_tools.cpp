#include "app/console/survey/survey_tools.h"

#include <QLineEdit>
#include <QPlainTextEdit>

#include "app/console/dialogs.h"
#include "app/console/preferences.h"
#include "core/formats/site_file.h"
#include "render/picking.h"
#include "widgets/controls/parts.h"

namespace cenote::console {

SurveyTools::SurveyTools(QWidget& window, Deck& deck, const Commands& commands, const session::Player& player)
    : window_(window), deck_(deck), commands_(commands), player_(player), gestures_(*deck.view) {
    // They listen only while a tool is in hand, or they would take the drags of the plan's markers.
    deck.view->removeEventFilter(&gestures_);
    const auto putDown = [this] { choose(std::nullopt); };
    onChoice(commands.surveyTools, this, [this](int index) {
        choose(commands_.surveyTools[index]->isChecked() ? std::optional(static_cast<Tool>(index)) : std::nullopt);
    });
    // A click must never both measure and send the vehicle somewhere.
    for (QAction* other : commands.pointToPlan + commands.pointToGo + QList{commands.setPose}) {
        connect(other, &QAction::toggled, this, [putDown](bool on) { on ? putDown() : void(); });
    }
    connect(&gestures_, &widgets::PlanGestures::clicked, this, &SurveyTools::click);
    connect(&gestures_, &widgets::PlanGestures::escaped, this, putDown);
    connect(commands.clearSurvey, &QAction::triggered, this, &SurveyTools::clear);
    connect(commands.editPlace, &QAction::triggered, this,
            [this] { askAbout(opened_.site.places.at(selected()), selected()); });
    connect(commands.removePlace, &QAction::triggered, this, [this] {
        const auto remove = [this, index = selected()] {
            changePlaces([&](auto& places) { places.erase(places.begin() + static_cast<std::ptrdiff_t>(index)); });
        };
        const QString name = QString::fromStdString(opened_.site.places.at(selected()).name);
        question_ = ask(window_, tr("Place"), widgets::wrappedLabel(tr("Remove %1 and its note?").arg(name)),
                        {{tr("Remove it"), remove}});
    });
    connect(commands.returnToPlace, &QAction::triggered, this,
            [this] { emit returnAsked(opened_.site.places.at(selected()).position); });
}

void SurveyTools::startOver(const session::Opened& opened) {
    opened_ = opened.site && !opened.replay ? *opened.site : session::OpenedSite();
    if (question_) {
        question_->close();
    }
    clear();
    presentPlaces();
}

survey::Site SurveyTools::site() const {
    const auto& frame = player_.frame();
    if (!frame) {
        return opened_.site;
    }
    survey::Site site{frame->snapshot.map, frame->dive->vehicle.start.origin};
    for (const navigation::Estimate& estimate : frame->snapshot.track.all()) {
        site.track.push_back({estimate.time, estimate.pose});
    }
    return site;
}

std::optional<survey::Box> SurveyTools::box() const {
    const std::optional<render::DepthRange>& slice = deck_.view->look().slice;
    if (!slice) {
        return box_;
    }
    survey::Box box = box_.value_or(survey::everywhere());
    box.min().z() = slice->shallowest;
    box.max().z() = slice->deepest;
    return box;
}

std::vector<WorldVector> SurveyTools::cut() const {
    const std::optional<render::DepthRange>& slice = deck_.view->look().slice;
    return plane_.empty() && slice ? std::vector{WorldVector(0, 0, slice->shallowest)} : plane_;
}

void SurveyTools::show(const QString& reading, render::Sketch marks, bool hidesWalls) {
    choose(std::nullopt);
    clicks_.clear();
    marks_ = std::move(marks);
    deck_.survey->setReading(reading);
    if (!reading.isEmpty()) {
        reveal();
    }
    if (std::exchange(hidesWalls_, hidesWalls) != hidesWalls) {
        render::Look look = deck_.view->look();
        look.show(render::Layer::Map, !hidesWalls);
        emit lookChosen(look);
    }
    present();
}

void SurveyTools::reveal() {
    commands_.reveal(*deck_.surveyDock, Workspace::Inspect);
}

void SurveyTools::choose(std::optional<Tool> tool) {
    if (!std::exchange(tool_, tool) && !tool) {
        return;
    }
    tool ? deck_.view->installEventFilter(&gestures_) : deck_.view->removeEventFilter(&gestures_);
    for (QAction* command : commands_.surveyTools) {
        command->setChecked(tool && command == commands_.surveyTools[static_cast<int>(*tool)]);
    }
    const QStringList prompts{tr("Click points to measure between."), tr("Click two places on the plane."),
                              tr("Click two opposite corners."), tr("Click the place.")};
    if (tool) {
        clicks_.clear();
        reveal();
        deck_.view->setPlacing(false);
        deck_.view->setFocus();
    }
    deck_.view->setPrompt(tool ? tr("%1 Esc stops.").arg(prompts[static_cast<int>(*tool)]) : QString());
    present();
}

void SurveyTools::click(QPointF pixel) {
    if (!tool_) {
        return;
    }
    const render::Picture& picture = deck_.view->renderer().picture();
    const render::Shot& shot = picture.shot;
    const bool cutting = tool_ == Tool::Plane || tool_ == Tool::Box;
    std::optional<WorldVector> place = render::pickWall(shot.content, shot.look, shot.viewpoint.rayThrough(pixel));
    if (cutting && !place) {
        place = gestures_.placeAt(pixel, shot.viewpoint.target);
    }
    if (!place) {
        return emit problem(tr("The map has no wall there."));
    }
    clicks_.push_back(*place);
    if (tool_ == Tool::Place) {
        askAbout({.position = *place}, std::nullopt);
    } else if (tool_ == Tool::Measure) {
        const auto& frame = player_.frame();
        deck_.survey->setReading(widgets::SurveyPanel::describe(
            clicks_, frame ? frame->dive->vehicle.start.origin : opened_.site.origin, widgets::unitsOf(shot.look)));
    } else if (clicks_.size() == 2) {
        survey::Box corners = survey::everywhere();
        corners.min().head<2>() = clicks_[0].cwiseMin(clicks_[1]).head<2>();
        corners.max().head<2>() = clicks_[0].cwiseMax(clicks_[1]).head<2>();
        box_ = tool_ == Tool::Box ? std::optional(corners) : std::nullopt;
        plane_ = box_ ? std::vector<WorldVector>() : clicks_;
    }
    if (tool_ == Tool::Place || (cutting && clicks_.size() == 2)) {
        clicks_.clear();
        choose(std::nullopt);
    }
    present();
}

void SurveyTools::clear() {
    plane_.clear();
    box_.reset();
    show({});
}

/// A plane keeps what is to the left, going from the first click to the second: the far side, if that is rightward.
std::vector<render::CutPlane> SurveyTools::planes() const {
    if (box_) {
        const WorldVector low(box_->min().x(), box_->min().y(), 0);
        const WorldVector high(box_->max().x(), box_->max().y(), 0);
        return {{low, {1, 0, 0}}, {low, {0, 1, 0}}, {high, {-1, 0, 0}}, {high, {0, -1, 0}}};
    }
    if (plane_.empty()) {
        return {};
    }
    const WorldVector along = plane_[1] - plane_[0];
    return {{plane_[0], WorldVector(Eigen::Vector3d(along.y(), -along.x(), 0).normalized())}};
}

void SurveyTools::present() {
    render::Look look = deck_.view->look();
    render::Sketch marks = marks_;
    const std::vector<TimedPose>& track = opened_.site.track;
    for (std::size_t index = 1; index < track.size(); ++index) {
        marks.line(track[index - 1].pose.position, track[index].pose.position, look.colourOf(render::Layer::Estimated));
    }
    for (std::size_t index = 0; index < clicks_.size(); ++index) {
        marks.dot(clicks_[index], look.colourOf(render::Layer::Survey));
        marks.line(clicks_[index == 0 ? 0 : index - 1], clicks_[index], look.colourOf(render::Layer::Survey));
    }
    marks.lineWidth = 1.5;
    marks.dotSize = marks_.dots.empty() ? 8 : marks_.dotSize;
    look.surveyMarks = std::make_shared<const render::Sketch>(std::move(marks));
    look.cuts = planes();
    emit lookChosen(look);
}

void SurveyTools::askAbout(const survey::Place& place, std::optional<std::size_t> index) {
    auto* name = new QLineEdit(QString::fromStdString(place.name));
    auto* note = new QPlainTextEdit(QString::fromStdString(place.note));
    name->setPlaceholderText(tr("Place %1").arg(index.value_or(opened_.site.places.size()) + 1));
    widgets::describe(*name, tr("Name"), tr("What the place is called"));
    widgets::describe(*note, tr("Note"), tr("Anything else about it"));
    note->setTabChangesFocus(true);
    auto* form = new QWidget;
    form->setLayout(widgets::columnOf({widgets::plainLabel(tr("Name")), name, widgets::plainLabel(tr("Note")), note}));
    const auto keep = [this, name, note, index, position = place.position] {
        const QString given = name->text().trimmed().isEmpty() ? name->placeholderText() : name->text();
        const survey::Place kept{given.toStdString(), note->toPlainText().toStdString(), position};
        changePlaces([&](auto& places) { (index ? places.at(*index) : places.emplace_back()) = kept; });
    };
    question_ = ask(window_, tr("Place"), form, {{tr("Keep it"), keep}});
    name->setFocus();
}

void SurveyTools::changePlaces(const std::function<void(std::vector<survey::Place>&)>& edit) {
    edit(opened_.site.places);
    presentPlaces();
    try {
        formats::writeSite(opened_.mapFile, opened_.site);
    } catch (const Error& error) {
        emit problem(tr("%1. Export the map as a .cmap to keep the change.").arg(QString::fromUtf8(error.what())));
    }
}

void SurveyTools::presentPlaces() {
    const std::vector<survey::Place>& places = opened_.site.places;
    deck_.survey->setPlaces(places);
    std::vector<widgets::Pin> pins;
    pins.reserve(places.size());
    for (const survey::Place& place : places) {
        pins.push_back({place.position, QString::fromStdString(place.name).left(40)});
    }
    deck_.view->setPins(std::move(pins));
    Commands::allow({commands_.surveyTools.back()},
                    opened_.mapFile.empty()
                        ? tr("Places are kept in a map's file: refine, or export a .cmap, and open that.")
                        : QString());
    Commands::allow({commands_.editPlace, commands_.removePlace, commands_.returnToPlace},
                    places.empty() ? tr("The map has no places.") : QString());
}

} // namespace cenote::console
