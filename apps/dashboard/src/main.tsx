import { render } from 'preact';
import 'uplot/dist/uPlot.min.css';
import { App } from './shell/app';
import './styles/theme.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/tables.css';
import './styles/charts.css';
import './styles/menu.css';
import './styles/lists.css';

render(<App />, document.getElementById('app')!);
