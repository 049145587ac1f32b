#pragma once

#include <QCoreApplication>
#include <QLabel>
#include <QListWidget>

#include "core/survey/figures.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {

/// The surveyor's tools, what they have measured, and the map's named places.
class SurveyPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(SurveyPanel)

public:
    /// Each list is one row of buttons.
    struct Actions {
        QList<QList<QAction*>> tools;
        QList<QList<QAction*>> forPlaces;
    };

    explicit SurveyPanel(const Actions& actions);

    void setReading(const QString& text);
    void setPlaces(const std::vector<survey::Place>& places);
    [[nodiscard]] QListWidget& places() const { return *places_; }

    /// The last point of a path, and the way to it from the first.
    static QString describe(const std::vector<WorldVector>& path, const std::optional<GeoPoint>& origin, Units units);

    /// A name and a value for each figure.
    static QList<std::pair<QString, QString>> rowsOf(const survey::Figures& figures, Units units);

private:
    QLabel* reading_;
    QListWidget* places_;
};

} // namespace cenote::widgets
