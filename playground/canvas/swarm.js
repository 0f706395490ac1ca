const goldenAngle = Math.PI * (3 - Math.sqrt(5));
const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/** Each gives a point within the unit circle, for a mote's angle and its place from 0 to 1 in the swarm. */
const paths = {
  Galaxy: (angle, place) => polar(angle, Math.sqrt(place)),
  Flower: (angle, place) => polar(angle, (0.7 + 0.3 * Math.cos(5 * angle)) * Math.sqrt(place)),
  Knot: (angle, place) => [Math.sin(2 * angle), Math.sin(3 * angle)].map((side) => side * (0.5 + 0.3 * place)),
};

document.addEventListener('alpine:init', () => {
  Alpine.data('swarm', () => {
    let request;
    return {
      init() {
        let turn = 0;
        let before = performance.now();
        const frame = (now) => {
          const { paused, speed } = this.$items;
          if (!paused && !reducedMotion.matches) turn += (Math.min(now - before, 100) * speed) / 12_000;
          before = now;
          draw(this.$el, this.$items, turn);
          request = requestAnimationFrame(frame);
        };
        request = requestAnimationFrame(frame);
      },
      destroy: () => cancelAnimationFrame(request),
    };
  });
});

function draw(canvas, { count, size, trails, path, colours, sky, caption }, turn) {
  const { width, height } = canvas;
  const context = canvas.getContext('2d');
  const radius = Math.min(width, height) * 0.46;
  const pointAt = paths[path] ?? paths.Galaxy;
  context.fillStyle = sky;
  context.fillRect(0, 0, width, height);
  context.lineCap = context.lineJoin = 'round';
  context.lineWidth = (size * radius) / 300;

  colours.forEach((colour, first) => {
    context.strokeStyle = colour;
    context.beginPath();
    for (let mote = first; mote < count; mote += colours.length) {
      const place = (mote + 1) / count;
      const angle = mote * goldenAngle + turn * (2 - place * 1.4);
      for (const lag of trails ? [0, 0.03, 0.06, 0.09, 0.12] : [0, 0.0001]) {
        const [x, y] = pointAt(angle - lag, place);
        context[lag ? 'lineTo' : 'moveTo'](width / 2 + x * radius, height / 2 + y * radius);
      }
    }
    context.stroke();
  });

  Object.assign(context, { font: `bold ${radius / 4}px system-ui`, textAlign: 'center', textBaseline: 'middle' });
  Object.assign(context, { strokeStyle: sky, fillStyle: colours[0], lineWidth: radius / 12 });
  context.strokeText(caption, width / 2, height / 2, width);
  context.fillText(caption, width / 2, height / 2, width);
}

function polar(angle, distance) {
  return [Math.cos(angle) * distance, Math.sin(angle) * distance];
}
