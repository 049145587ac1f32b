#include "widgets/panels/layers_panel.h"

#include "widgets/controls/parts.h"
#include "widgets/view/annotations.h"
#include "widgets/view/layer_names.h"

namespace cenote::widgets {
namespace {

using render::Layer;
using render::Look;

constexpr int kSliceSteps = 200;

QIcon swatchOf(const QColor& colour) {
    QPixmap picture(32, 32);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(4, 7, 18, 18);
    return {picture};
}

} // namespace

LayersPanel::LayersPanel()
    : style_(new Segments(tr("Map style"), {{tr("Surface"), tr("A smooth surface through the walls")},
                                            {tr("Voxels"), tr("Every occupied cell as a cube")},
                                            {tr("Points"), tr("Every occupied cell as a point")}})),
      colouring_(new Segments(tr("Colour"), {{tr("Depth"), tr("Colour the walls by their depth")},
                                             {tr("Evidence"), tr("Colour the walls by how sure the map is of them")}})),
      cutaway_(new QCheckBox(tr("Cut away near walls"))),
      sliced_(new QCheckBox(tr("Depth slice"))),
      sliceText_(plainLabel({}, "help")),
      sliceTop_(new QSlider(Qt::Horizontal)),
      sliceBottom_(new QSlider(Qt::Horizontal)) {
    describe(*cutaway_, cutaway_->text(), tr("Leave out the walls that stand between you and the water"));
    describe(*sliced_, sliced_->text(), tr("Show only the walls between two depths"));
    describe(*sliceTop_, tr("Top of the slice"), tr("The shallowest depth shown"));
    describe(*sliceBottom_, tr("Bottom of the slice"), tr("The deepest depth shown"));
    connect(style_, &Segments::chosen, this,
            [this](int index) { change([&](Look& look) { look.style = static_cast<render::MapStyle>(index); }); });
    connect(colouring_, &Segments::chosen, this,
            [this](int index) { change([&](Look& look) { look.colouring = static_cast<render::Colouring>(index); }); });
    connect(cutaway_, &QCheckBox::clicked, this, [this](bool on) { change([&](Look& look) { look.cutaway = on; }); });
    connect(sliced_, &QCheckBox::clicked, this, [this] { chooseSlice(nullptr); });
    for (QSlider* slider : {sliceTop_, sliceBottom_}) {
        slider->setRange(0, kSliceSteps);
        slider->setValue(kSliceSteps * (slider == sliceTop_ ? 1 : 2) / 3);
        connect(slider, &QSlider::valueChanged, this, [this, slider] { chooseSlice(slider); });
    }

    auto* content = new QWidget;
    QBoxLayout* column = columnOf({style_, colouring_, cutaway_, sliced_, sliceTop_, sliceBottom_, sliceText_}, 5);
    column->setContentsMargins(12, 4, 12, 10);
    column->addSpacing(8);
    column->addWidget(headingLabel(tr("Show")));
    addLayers(*column);
    column->addStretch();
    content->setLayout(column);
    setLayout(columnOf({scrolling(content)}));
    setMinimumWidth(content->sizeHint().width());
    present({});
}

void LayersPanel::addLayers(QLayout& column) {
    for (std::size_t index = 0; index < render::kLayerCount; ++index) {
        if (const auto layer = static_cast<Layer>(index); layer != Layer::Mountings) {
            QCheckBox* box = layers_[layer] = new QCheckBox(nameOf(layer));
            describe(*box, box->text(), tr("Show or hide this layer"));
            connect(box, &QCheckBox::clicked, this,
                    [this, layer](bool on) { change([&](Look& look) { look.show(layer, on); }); });
            column.addWidget(box);
        }
    }
}

void LayersPanel::present(const Look& look) {
    look_ = look;
    style_->setCurrent(static_cast<int>(look.style));
    colouring_->setCurrent(static_cast<int>(look.colouring));
    cutaway_->setChecked(look.cutaway);
    for (const auto& [layer, box] : layers_) {
        box->setChecked(look.shows(layer));
        box->setIcon(swatchOf(look.colourOf(layer)));
    }
    presentSlice();
}

void LayersPanel::adaptTo(const render::Picture& picture) {
    for (const auto& [layer, box] : layers_) {
        box->setEnabled(picture.shot.content.has(layer));
    }
    cutaway_->setEnabled(!picture.shot.content.slab);
    if (std::exchange(depths_, picture.extent.depths) != picture.extent.depths) {
        presentSlice();
    }
}

void LayersPanel::presentSlice() {
    sliced_->setChecked(look_.slice.has_value());
    for (QWidget* part : std::initializer_list<QWidget*>{sliceTop_, sliceBottom_, sliceText_}) {
        part->setVisible(look_.slice.has_value());
    }
    if (!look_.slice) {
        return;
    }
    const auto [top, bottom] = *look_.slice;
    for (const auto& [slider, depth] : {std::pair(sliceTop_, top), std::pair(sliceBottom_, bottom)}) {
        const QSignalBlocker quiet(slider);
        slider->setValue(qRound(kSliceSteps * (depth - depths_.shallowest) / (depths_.deepest - depths_.shallowest)));
    }
    sliceText_->setText(tr("From %1 to %2").arg(unitsOf(look_).text(top), unitsOf(look_).text(bottom)));
}

void LayersPanel::change(const std::function<void(Look&)>& edit) {
    Look look = look_;
    edit(look);
    emit lookChosen(look);
}

void LayersPanel::chooseSlice(QSlider* moved) {
    // The end that is moved pushes the other ahead of it.
    int top = std::min(sliceTop_->value(), kSliceSteps - 1);
    int bottom = std::max(sliceBottom_->value(), 1);
    if (moved == sliceBottom_) {
        top = std::min(top, bottom - 1);
    } else {
        bottom = std::max(bottom, top + 1);
    }
    const auto depthAt = [&](int step) {
        return std::lerp(depths_.shallowest, depths_.deepest, 1.0 * step / kSliceSteps);
    };
    change([&](Look& look) {
        look.slice =
            sliced_->isChecked() ? std::optional(render::DepthRange{depthAt(top), depthAt(bottom)}) : std::nullopt;
    });
}

} // namespace cenote::widgets
