//! A canvas or an SVG document as one back end, so that the drawing code is in the page once and not twice.

use plotters::prelude::SVGBackend;
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind};
use plotters_canvas::CanvasBackend;

pub(super) enum Surface<'a> {
    Canvas(CanvasBackend),
    Svg(SVGBackend<'a>),
}

impl<'a> Surface<'a> {
    pub fn canvas(canvas: web_sys::HtmlCanvasElement) -> crate::Result<Self> {
        let backend = CanvasBackend::with_canvas_object(canvas);
        backend.map(Self::Canvas).ok_or_else(|| crate::Error::Drawing("the canvas has no 2-D context.".into()))
    }

    pub fn svg(document: &'a mut String, width: u32, height: u32) -> Self {
        Self::Svg(SVGBackend::with_string(document, (width, height)))
    }
}

type Drawn = Result<(), DrawingErrorKind<crate::Error>>;

fn failed(error: &dyn std::error::Error) -> DrawingErrorKind<crate::Error> {
    DrawingErrorKind::DrawingError(crate::Error::Input(error.to_string()))
}

macro_rules! on_either {
    ($surface:ident.$method:ident($($argument:expr),*)) => {
        match $surface {
            Surface::Canvas(canvas) => canvas.$method($($argument),*).map_err(|error| failed(&error)),
            Surface::Svg(svg) => svg.$method($($argument),*).map_err(|error| failed(&error)),
        }
    };
}

impl DrawingBackend for Surface<'_> {
    type ErrorType = crate::Error;

    fn get_size(&self) -> (u32, u32) {
        match self {
            Self::Canvas(canvas) => canvas.get_size(),
            Self::Svg(svg) => svg.get_size(),
        }
    }

    fn ensure_prepared(&mut self) -> Drawn {
        on_either!(self.ensure_prepared())
    }

    fn present(&mut self) -> Drawn {
        on_either!(self.present())
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        on_either!(self.draw_pixel(point, color))
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        on_either!(self.draw_line(from, to, style))
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        on_either!(self.draw_rect(from, to, style, fill))
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        let path: Vec<_> = path.into_iter().collect();
        on_either!(self.draw_path(path, style))
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        on_either!(self.draw_circle(centre, radius, style, fill))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, corners: I, style: &S) -> Drawn {
        on_either!(self.fill_polygon(corners, style))
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        on_either!(self.draw_text(text, style, at))
    }
}
