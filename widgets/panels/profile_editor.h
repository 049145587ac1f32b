#pragma once

#include <QDialog>

#include "widgets/controls/parameter_form.h"
#include "widgets/view/scene_view.h"

namespace cenote::widgets {

/// Edits a copy of a vehicle profile, and shows its sensors' mountings in 3D.
class ProfileEditor : public QDialog {
    Q_OBJECT

public:
    explicit ProfileEditor(QWidget* parent);

    [[nodiscard]] const dive::VehicleProfile& profile() const { return profile_; }
    void setProfile(const dive::VehicleProfile& profile);
    void setAppearance(bool daylight, Units units);
    void setDiveOpen(bool open);

    /// The outcome of opening or saving.
    void tell(const QString& text);

signals:
    void openAsked();
    void saveAsked();
    void runAsked();

private:
    QWidget* mountingsPage();
    QWidget* pageOf(std::initializer_list<std::string_view> prefixes);
    void redraw();

    dive::VehicleProfile profile_;
    std::vector<ParameterForm<dive::VehicleProfile>*> forms_;
    ParameterForm<Mounting>* mounting_ = nullptr;
    std::size_t sensor_ = 0;
    SceneView* view_;
    QLabel* outcome_;
    QPushButton* run_;
};

} // namespace cenote::widgets
