#pragma once

#include <QCheckBox>
#include <QLabel>
#include <QSlider>

#include "render/picture.h"
#include "widgets/controls/segments.h"

namespace cenote::widgets {

/// What the 3D view shows, and how.
class LayersPanel : public QWidget {
    Q_OBJECT

public:
    LayersPanel();

    void present(const render::Look& look);

    /// Learns which layers have content, and the depths that a slice can span.
    void adaptTo(const render::Picture& picture);

signals:
    void lookChosen(const render::Look& look);

private:
    void addLayers(QLayout& column);
    void change(const std::function<void(render::Look&)>& edit);
    void chooseSlice(QSlider* moved);
    void presentSlice();

    render::Look look_;
    render::DepthRange depths_;
    Segments* style_;
    Segments* colouring_;
    QCheckBox* cutaway_;
    QCheckBox* sliced_;
    QLabel* sliceText_;
    QSlider* sliceTop_;
    QSlider* sliceBottom_;
    std::map<render::Layer, QCheckBox*> layers_;
};

} // namespace cenote::widgets
