import { render } from 'preact';
import { App } from './app.tsx';
import './page.css';
import './form/form.css';
import './item/item.css';
import './catalogue/catalogue.css';

render(<App />, document.body);
