#pragma once

#include "widgets/controls/parameter_form.h"
#include "widgets/controls/segments.h"
#include "widgets/panels/load_meter.h"

namespace cenote::widgets {

/// The mode, the prior map, the pose and the particle budget, with what the budget costs. A method that maps landmarks
/// has neither prior nor particles, and shows what it has mapped in their place.
class NavigationPanel : public QWidget {
    Q_OBJECT

public:
    struct Actions {
        QAction* loadPrior;
        QAction* setPose;
        QAction* searchMap;
        QAction* settings;
    };

    explicit NavigationPanel(const Actions& actions);

    /// `prior` names the prior map in force, if any.
    void present(const navigation::Snapshot& snapshot, const QString& prior);

    /// One sigma of a position that the operator gives.
    [[nodiscard]] double poseSpread() const { return spread_->value(); }

signals:
    /// Of one of dive::settingParameters().
    void settingEdited(const std::string& key, double value);

private:
    void presentLandmarks(const navigation::Snapshot& snapshot);

    Segments* mode_;
    QLabel* prior_;
    ParameterRow* spread_;
    Segments* budget_;
    ParameterForm<dive::Settings>* limits_;
    LoadMeter* meter_;
    ParameterForm<dive::Settings>* method_;
    QLabel* mapped_;
    QWidget* priorRow_ = new QWidget;
    QWidget* particlePart_ = new QWidget;
    QWidget* landmarkPart_ = new QWidget;
    QLabel* heading_;
};

} // namespace cenote::widgets
