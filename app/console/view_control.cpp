#include "app/console/view_control.h"

#include "app/console/dialogs.h"
#include "app/console/picture_file.h"

namespace cenote::console {

using render::Look;

ViewControl::ViewControl(Deck& deck, const Commands& commands) : deck_(deck), commands_(commands) {
    widgets::SceneView* view = deck.view;
    onChoice(commands.cameras, this,
             [view](int index) { view->setCameraMode(static_cast<render::CameraMode>(index)); });
    connect(view, &widgets::SceneView::cameraModeChanged, this,
            [this](render::CameraMode mode) { commands_.cameras[static_cast<int>(mode)]->setChecked(true); });
    connect(commands.fit, &QAction::triggered, view, &widgets::SceneView::fit);
    connect(commands.savePicture, &QAction::triggered, this, &ViewControl::savePicture);

    onChoice(commands.mapStyles, this,
             [this](int index) { change([&](Look& look) { look.style = static_cast<render::MapStyle>(index); }); });
    onChoice(commands.colourings, this, [this](int index) {
        change([&](Look& look) { look.colouring = static_cast<render::Colouring>(index); });
    });
    connect(commands.cutaway, &QAction::triggered, this,
            [this](bool on) { change([&](Look& look) { look.cutaway = on; }); });
    connect(deck.layers, &widgets::LayersPanel::lookChosen, this, &ViewControl::show);
    connect(view, &widgets::SceneView::failed, this, &ViewControl::problem);
    connect(view, &widgets::SceneView::drawn, this, [this, view] {
        deck_.layers->adaptTo(view->renderer().picture());
        commands_.cutaway->setEnabled(view->isVisible() && !view->renderer().picture().shot.content.slab);
    });
}

void ViewControl::setAppearance(const Preferences& preferences) {
    change([&](Look& look) {
        look.daylight = preferences.daylight;
        look.metresPerUnit = preferences.units.scale();
    });
}

void ViewControl::startOver(bool hasVehicle) {
    for (const render::CameraMode mode : {render::CameraMode::Follow, render::CameraMode::VehicleEye}) {
        commands_.cameras[static_cast<int>(mode)]->setEnabled(hasVehicle);
    }
    change([](Look& look) { look.slice.reset(); });
    deck_.view->setPlacing(false);
    deck_.view->fit();
    deck_.view->setFocus();
}

void ViewControl::change(const std::function<void(Look&)>& edit) {
    Look look = deck_.view->look();
    edit(look);
    show(look);
}

void ViewControl::show(const Look& look) {
    deck_.view->setLook(look);
    deck_.layers->present(look);
    commands_.mapStyles[static_cast<int>(look.style)]->setChecked(true);
    commands_.colourings[static_cast<int>(look.colouring)]->setChecked(true);
    commands_.cutaway->setChecked(look.cutaway);
}

void ViewControl::savePicture() {
    const QImage picture = deck_.view->exportedPicture();
    askToSave(deck_, tr("Save a picture"), tr("PNG pictures (*.png)"), "cenote.png",
              [this, picture](const QString& path) {
                  if (const QString failure = writePng(picture, path); failure.isEmpty()) {
                      emit news(tr("Saved %1").arg(path));
                  } else {
                      emit problem(failure);
                  }
              });
}

} // namespace cenote::console
