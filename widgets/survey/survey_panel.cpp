#include "widgets/survey/survey_panel.h"

#include "core/survey/georeference.h"
#include "widgets/controls/parts.h"

namespace cenote::widgets {
namespace {

void addButtonRows(QBoxLayout& column, const QList<QList<QAction*>>& rows) {
    for (const QList<QAction*>& actions : rows) {
        QBoxLayout* row = rowOf({}, 4);
        for (QAction* action : actions) {
            QToolButton* button = textButton(action);
            button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            row->addWidget(button, 1);
        }
        column.addLayout(row);
    }
}

} // namespace

SurveyPanel::SurveyPanel(const Actions& actions) : reading_(wrappedLabel()), places_(new QListWidget) {
    reading_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    widgets::describe(*places_, tr("Places"), tr("The places that are kept with this map"));
    places_->setMinimumHeight(60);
    QBoxLayout* column = columnOf({}, 5);
    addButtonRows(*column, actions.tools);
    column->addLayout(columnOf({reading_, headingLabel(tr("Places")), places_}), 1);
    addButtonRows(*column, actions.forPlaces);
    column->setContentsMargins(12, 4, 12, 8);
    auto* content = new QWidget;
    content->setLayout(column);
    setLayout(columnOf({scrolling(content)}));
    setMinimumWidth(250);
}

void SurveyPanel::setReading(const QString& text) {
    reading_->setText(text);
    reading_->setVisible(!text.isEmpty());
}

void SurveyPanel::setPlaces(const std::vector<survey::Place>& places) {
    places_->clear();
    for (const survey::Place& place : places) {
        const QString note = QString::fromStdString(place.note);
        auto* item =
            new QListWidgetItem(QString::fromStdString(place.name) + (note.isEmpty() ? "" : " · ") + note.simplified());
        item->setToolTip(plainToolTip(note));
        places_->addItem(item);
    }
    places_->setCurrentRow(places_->count() - 1);
}

QString SurveyPanel::describe(const std::vector<WorldVector>& path, const std::optional<GeoPoint>& origin,
                              Units units) {
    const WorldVector& last = path.back();
    QStringList lines{
        tr("N %1, E %2, depth %3").arg(units.text(last.x(), 2), units.text(last.y(), 2), units.text(last.z(), 2))};
    if (origin) {
        lines += QString::fromStdString(survey::describeOnEarth(*origin, last)).split("; ");
    }
    const survey::Span span = survey::spanOf(path);
    if (path.size() > 1) {
        lines += tr("Distance %1, bearing %2").arg(units.text(span.distance, 2), bearingText(span.bearing));
        lines += (span.deeper < 0 ? tr("%1 shallower") : tr("%1 deeper")).arg(units.text(std::abs(span.deeper), 2));
    }
    if (path.size() > 2) {
        lines += tr("Path of %1 points: %2").arg(path.size()).arg(units.text(span.length, 2));
    }
    return lines.join('\n');
}

QList<std::pair<QString, QString>> SurveyPanel::rowsOf(const survey::Figures& figures, Units units) {
    const auto raised = [&](double value, int power, const QString& mark) {
        return fixedText(value / std::pow(units.scale(), power), 0) + ' ' + units.symbol() + mark;
    };
    const auto percent = [](double share) { return fixedText(100 * share, 0) + " %"; };
    return {{tr("Water volume"), raised(figures.waterVolume, 3, "³")},
            {tr("Wall area"), raised(figures.wallArea, 2, "²")},
            {tr("Greatest depth"), figures.maxDepth ? units.text(*figures.maxDepth) : tr("no water")},
            {tr("Wall never seen"), percent(figures.unseenWall)},
            {tr("Water never crossed"), percent(figures.unseenWater)}};
}

} // namespace cenote::widgets
